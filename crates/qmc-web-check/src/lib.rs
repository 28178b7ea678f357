//! What "Check my code" and slow motion call. It is a module of its own, fetched when one of them
//! is opened, to keep the first load small.

#[path = "../../qmc-web/src/panics.rs"]
mod panics;
mod probe;
mod series;
mod watch;
