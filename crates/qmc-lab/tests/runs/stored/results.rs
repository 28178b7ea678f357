use super::every_exported;
use qmc_lab::Outcome;
use serde_json::{Value, json};

/// The first place where `new` has lost or changed something that `old` holds.
fn difference(old: &Value, new: &Value) -> Option<String> {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => old.iter().find_map(|(key, old)| {
            let Some(new) = new.get(key) else { return Some(format!("/{key} is missing")) };
            difference(old, new).map(|place| format!("/{key}{place}"))
        }),
        (Value::Array(old), Value::Array(new)) if old.len() == new.len() => {
            let mut pairs = old.iter().zip(new).enumerate();
            pairs.find_map(|(index, (old, new))| {
                difference(old, new).map(|place| format!("/{index}{place}"))
            })
        }
        _ => (old != new).then(|| format!(" was {old:.80}, and is {new:.80}")),
    }
}

#[test]
fn the_comparison_sees_a_change_anywhere() {
    let old = json!({"a": [{"y": [1.0, 2.0], "error": 1.0}]});
    let differs = |new| difference(&old, &new);
    assert_eq!(differs(json!({"a": [{"y": [1.0, 2.0], "error": 1.0, "new": 0}]})), None);
    let changed = differs(json!({"a": [{"y": [1.0, 2.0 + 1e-15], "error": 1.0}]}));
    assert!(changed.unwrap().starts_with("/a/0/y/1 was 2.0"));
    assert_eq!(differs(json!({"a": [{"y": [1.0, 2.0]}]})).unwrap(), "/a/0/error is missing");
    assert!(differs(json!({"a": [{"y": [1.0], "error": 1.0}]})).is_some());
}

#[test]
fn every_exported_result_opens_whole() {
    for old in every_exported() {
        let new = Outcome::from_json(&old).unwrap().to_json();
        let [old, new] = [old, new].map(|text| serde_json::from_str(&text).unwrap());
        assert_eq!(difference(&old, &new), None, "{}", old["link"]);
    }
}
