use std::sync::Mutex;

/// The last few results of a slow function. Reading one link asks for the same ones many times.
pub(crate) struct Memo<K, V> {
    most: usize,
    /// The latest last.
    entries: Mutex<Vec<(K, V)>>,
}

impl<K: PartialEq, V: Clone> Memo<K, V> {
    pub const fn new(most: usize) -> Self {
        Self { most, entries: Mutex::new(Vec::new()) }
    }

    /// No lock is held while it computes, so two threads may both do so.
    pub fn recall_or(&self, key: K, compute: impl FnOnce(&K) -> V) -> V {
        let entries = || self.entries.lock().expect("nothing panics while it holds the lock");
        let known = entries().iter().find(|entry| entry.0 == key).map(|entry| entry.1.clone());
        let value = known.unwrap_or_else(|| compute(&key));
        let mut entries = entries();
        entries.retain(|entry| entry.0 != key);
        if entries.len() == self.most {
            entries.remove(0);
        }
        entries.push((key, value.clone()));
        value
    }
}
