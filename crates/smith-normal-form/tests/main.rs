//! Tests against textbook algorithms, planted answers and published values.

mod abelian;
mod forms;
mod oracle;
