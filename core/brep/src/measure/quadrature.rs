//! The nodes and weights of rules that integrate over the range from 0 to 1.

/// The rules of Gauss and Legendre, as `(node, weight)`.
pub const GAUSS_1: &[(f64, f64)] = &[(0.5, 1.0)];
pub const GAUSS_2: &[(f64, f64)] =
    &[(0.211_324_865_405_187_1, 0.5), (0.788_675_134_594_812_9, 0.5)];
pub const GAUSS_5: &[(f64, f64)] = &[
    (0.046_910_077_030_668, 0.118_463_442_528_094_5),
    (0.230_765_344_947_158_5, 0.239_314_335_249_683_2),
    (0.5, 0.284_444_444_444_444_4),
    (0.769_234_655_052_841_5, 0.239_314_335_249_683_2),
    (0.953_089_922_969_332, 0.118_463_442_528_094_5),
];

/// The nodes of Lobatto's rule of five. They include the ends, so pieces of a loop join exactly.
pub const LOBATTO: [f64; 5] = [0.0, 0.172_673_164_646_011_43, 0.5, 0.827_326_835_353_988_6, 1.0];

/// The weight of each node of that rule times the derivative there, from the values at all five.
pub const WEIGHTED_SLOPES: [[f64; 5]; 5] = weighted_slopes();

/// The derivatives of Lagrange's polynomials at Lobatto's nodes, times the rule's weights.
const fn weighted_slopes() -> [[f64; 5]; 5] {
    const WEIGHTS: [f64; 5] = [1.0 / 20.0, 49.0 / 180.0, 16.0 / 45.0, 49.0 / 180.0, 1.0 / 20.0];
    /// Legendre's polynomial of degree 4 at the nodes.
    const LEGENDRE: [f64; 5] = [1.0, -3.0 / 7.0, 3.0 / 8.0, -3.0 / 7.0, 1.0];
    let mut table = [[0.0; 5]; 5];
    let mut entry = 0;
    while entry < 25 {
        let (row, column) = (entry / 5, entry % 5);
        if row != column {
            table[row][column] =
                WEIGHTS[row] * LEGENDRE[row] / LEGENDRE[column] / (LOBATTO[row] - LOBATTO[column]);
        }
        entry += 1;
    }
    (table[0][0], table[4][4]) = (-0.5, 0.5);
    table
}
