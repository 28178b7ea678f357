/// The choices that a file cannot make for itself.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SeriesOptions {
    /// The column's name, or its number counted from 1. By default, the one that is the energy.
    pub column: Option<String>,
    /// How many values to leave out at the start, as warm-up; of walkers, how many steps of each.
    pub skip: u64,
    /// The decimal mark of a text file. By default, the one that the file shows.
    pub decimal_mark: Option<DecimalMark>,
    /// Analyses the whole table, as walkers that measure one quantity.
    pub walkers: Option<Walkers>,
    /// Where the values' weights stand.
    pub weights: Weights,
    /// Folds one long series into rows of so many values. By default raw doubles are folded if
    /// they plainly repeat; 1 prevents that.
    pub record: Option<usize>,
    /// The headings of an array's columns, as a data frame has them. A column without one only
    /// holds the place of one that is text.
    pub headings: Vec<Option<String>>,
}

/// What stands between a number's whole part and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    /// As in `3.14`.
    Point,
    /// As in `3,14`.
    Comma,
}

/// How a table holds several walkers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Walkers {
    /// Each row is a walker, and each column a step.
    Rows,
    /// Each column is a walker, and each row a step.
    Columns,
}

/// What each value counts for in the mean.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Weights {
    /// A column headed `Weight` or `BlockWeight` holds the weights, if there is one.
    #[default]
    ByHeading,
    /// The column of this name, or of this number counted from 1, holds them.
    Column(String),
    /// All values count alike.
    Equal,
}
