use super::{
    SeriesError, SeriesReport,
    analysis::Analyser,
    binary::ArrayReader,
    format::{self, Format},
    text::TextReader,
};

/// The format is judged from exactly this many bytes, however the caller slices the file.
const HEAD_BYTES: usize = 1 << 20;

/// The choices that a file cannot make for itself.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SeriesOptions {
    /// The column's name, or its number counted from 1. By default, the one that is the energy.
    pub column: Option<String>,
    /// How many values to leave out at the start, as warm-up.
    pub skip: u64,
    /// The decimal mark of a text file. By default, the one that the file shows.
    pub decimal_mark: Option<DecimalMark>,
}

/// What stands between a number's whole part and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    /// As in `3.14`.
    Point,
    /// As in `3,14`.
    Comma,
}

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
        let (body, report) = (&head[start..], &mut self.analyser.report);
        self.state = match format {
            Format::Text(encoding) => State::Text(Box::new(TextReader::new(
                encoding,
                body,
                is_whole_file,
                &self.options,
                report,
            )?)),
            Format::Array(array) => {
                State::Array(ArrayReader::new(array, body, &self.options, report)?)
            }
        };
        self.read(body)
    }
}
