//! Charts, tables and exports of results.
