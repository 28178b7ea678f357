use super::{
    Question, SeriesError, SeriesOptions, SeriesReport, Walkers, Weights,
    analysis::Analyser,
    binary::{Array, ArrayReader},
    format::{self, Format},
    records::Records,
    text::TextReader,
};

/// The format is judged from exactly this many bytes, however the caller slices the file.
const HEAD_BYTES: usize = 1 << 20;

/// Reads a file of any supported format piece by piece, and analyses one column of it.
pub struct SeriesReader {
    options: SeriesOptions,
    analyser: Analyser,
    state: State,
}

enum State {
    Head(Vec<u8>),
    Text(Box<TextReader>),
    Array(ArrayReader),
    Failed(SeriesError),
}

impl SeriesReader {
    /// A reader that has seen nothing yet.
    pub fn new(options: SeriesOptions) -> Self {
        Self { analyser: Analyser::new(options.skip), options, state: State::Head(Vec::new()) }
    }

    /// Takes the next bytes of the file. How the file is sliced changes nothing.
    ///
    /// # Errors
    /// At the first fault in the file. Every later call gives the same error.
    pub fn feed(&mut self, bytes: &[u8]) -> Result<(), SeriesError> {
        self.read(bytes).inspect_err(|error| self.state = State::Failed(error.clone()))
    }

    /// Ends the file, and analyses it.
    ///
    /// # Errors
    /// If the file has a fault, is ambiguous, or holds no values.
    pub fn finish(mut self) -> Result<SeriesReport, SeriesError> {
        self.recognise(true)?;
        match self.state {
            State::Text(reader) => reader.finish(&mut self.analyser)?,
            State::Array(reader) => reader.finish(&mut self.analyser)?,
            State::Failed(error) => return Err(error),
            State::Head(_) => unreachable!("the format has been recognised"),
        }
        self.analyser.finish()
    }

    fn read(&mut self, bytes: &[u8]) -> Result<(), SeriesError> {
        match &mut self.state {
            State::Head(head) => {
                let (first, rest) = bytes.split_at(bytes.len().min(HEAD_BYTES - head.len()));
                head.extend_from_slice(first);
                if rest.is_empty() {
                    return Ok(());
                }
                self.recognise(false)?;
                self.read(rest)
            }
            State::Text(reader) => reader.feed(bytes, &mut self.analyser),
            State::Array(reader) => reader.feed(bytes, &mut self.analyser),
            State::Failed(error) => Err(error.clone()),
        }
    }

    /// Chooses a reader for the buffered head, and lets it read the head.
    fn recognise(&mut self, is_whole_file: bool) -> Result<(), SeriesError> {
        let State::Head(head) = &mut self.state else { return Ok(()) };
        let head = std::mem::take(head);
        let (format, start) = format::recognise(&head)?;
        let body = &head[start..];
        let array = if let Format::Array(array) = &format { Some(array) } else { None };
        let (options, records) = divide(&self.options, array, body)?;
        self.analyser.records = records;
        let report = &mut self.analyser.report;
        self.state = match format {
            Format::Text(encoding) => {
                let reader = TextReader::new(encoding, body, is_whole_file, &options, report)?;
                State::Text(Box::new(reader))
            }
            Format::Array(array) => State::Array(ArrayReader::new(array, body, &options, report)?),
        };
        self.read(body)
    }
}

/// Divides the work: the options that are left to the reader of the format, and the records into
/// which its values are folded, if any.
fn divide(
    options: &SeriesOptions,
    array: Option<&Array>,
    body: &[u8],
) -> Result<(SeriesOptions, Option<Records>), SeriesError> {
    let mut options = options.clone();
    options.record = options.record.or_else(|| array?.record_length(body));
    let mut records = options.clone();
    let refusal = |message: &str, question| Err(SeriesError::new(message).asking(question));
    let length = match (options.walkers, options.record) {
        (_, Some(0)) => return refusal("A record holds at least 1 value.", Question::Record(None)),
        (None, None | Some(1)) => return Ok((options, None)),
        (None, length) => {
            (options.column, options.weights) = (None, Weights::Equal);
            length
        }
        _ if matches!(options.weights, Weights::Column(_)) => {
            return refusal("A table of walkers cannot have weights.", Question::Weights);
        }
        (_, None) if options.column.is_some() => {
            let message = "Walkers take the whole table, so no column can be chosen. If one column \
                           holds them all, give the record length too.";
            return refusal(message, Question::Record(None));
        }
        (Some(way), None) => match array.map(Array::storage) {
            Some(None) => return Err(SeriesError::no_table_of_walkers()),
            Some(Some((length, is_by_column))) => {
                let are_stored_whole = (way == Walkers::Columns) == is_by_column;
                records.walkers =
                    Some(if are_stored_whole { Walkers::Rows } else { Walkers::Columns });
                Some(length)
            }
            None => None,
        },
        (Some(_), length) => length,
    };
    Ok((options, Some(Records::new(length, records))))
}
