//! Any bytes give an error, or a matrix whose entries are non-zero, in order and inside it.

#![no_main]

use cosetta_notation::read_integer_matrix;
use libfuzzer_sys::fuzz_target;

fuzz_target!(|bytes: &[u8]| {
    let Ok(matrix) = read_integer_matrix(bytes) else { return };
    assert!(matrix.entries.is_sorted_by(|x, y| (x.0, x.1) < (y.0, y.1)));
    for (row, column, value) in &matrix.entries {
        assert!(*row < matrix.rows && *column < matrix.columns && !value.is_zero());
    }
});
