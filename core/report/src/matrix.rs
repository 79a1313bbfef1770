//! A transformation as JSON has it.

use glam::DAffine3;

/// A transformation as three rows of four numbers. The last column is in millimetres.
pub type Matrix = [f64; 12];

/// Converts a transformation to a row-major [`Matrix`].
pub fn row_major(transformation: DAffine3) -> Matrix {
    let columns = transformation.to_cols_array_2d();
    // Adding zero turns -0 into 0.
    std::array::from_fn(|cell| columns[cell % 4][cell / 4] + 0.0)
}
