//! Gauss-Legendre integration.

/// The positive nodes of the 12-point rule on [−1, 1], with their weights.
const NODES_AND_WEIGHTS: [(f64, f64); 6] = [
    (0.9815606342467192, 0.047175336386511835),
    (0.9041172563704748, 0.10693932599531818),
    (0.7699026741943047, 0.16007832854334633),
    (0.5873179542866175, 0.20316742672306584),
    (0.3678314989981802, 0.23349253653835478),
    (0.12523340851146894, 0.24914704581340288),
];

/// The integral of `f` from 0 to `end`, with 12 points in each of `panels` equal parts.
pub fn integrate(f: impl Fn(f64) -> f64, end: f64, panels: usize) -> f64 {
    let half_width = 0.5 * end / panels as f64;
    let panel = |index: usize| -> f64 {
        let centre = half_width * (2 * index + 1) as f64;
        let pair =
            |&(node, weight): &(f64, f64)| weight * (f(centre - half_width * node) + f(centre + half_width * node));
        NODES_AND_WEIGHTS.iter().map(pair).sum()
    };
    half_width * (0..panels).map(panel).sum::<f64>()
}

#[cfg(test)]
mod tests {
    #[test]
    fn is_exact_to_degree_23() {
        let integral = super::integrate(|x| 24.0 * x.powi(23), 1.0, 1);
        assert!((integral - 1.0).abs() < 1e-13);
        assert!((super::integrate(f64::exp, 3.0, 4) - 3f64.exp_m1()).abs() < 1e-13);
    }
}
