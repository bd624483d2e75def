//! Sieve numbers. The figures are second-hand: ASTM E11 was not consulted.

/// The opening in mm, its US number (ASTM E11) and its Tyler number. 0 stands where a series has no such sieve.
const SIEVES: [(f64, f64, f64); 33] = [
    (5.6, 3.5, 3.5),
    (4.75, 4.0, 4.0),
    (4.0, 5.0, 5.0),
    (3.35, 6.0, 6.0),
    (2.8, 7.0, 7.0),
    (2.36, 8.0, 8.0),
    (2.0, 10.0, 9.0),
    (1.7, 12.0, 10.0),
    (1.4, 14.0, 12.0),
    (1.18, 16.0, 14.0),
    (1.0, 18.0, 16.0),
    (0.85, 20.0, 20.0),
    (0.71, 25.0, 24.0),
    (0.6, 30.0, 28.0),
    (0.5, 35.0, 32.0),
    (0.425, 40.0, 35.0),
    (0.355, 45.0, 42.0),
    (0.3, 50.0, 48.0),
    (0.25, 60.0, 60.0),
    (0.212, 70.0, 65.0),
    (0.18, 80.0, 80.0),
    (0.15, 100.0, 100.0),
    (0.125, 120.0, 115.0),
    (0.106, 140.0, 150.0),
    (0.09, 170.0, 170.0),
    (0.075, 200.0, 200.0),
    (0.063, 230.0, 250.0),
    (0.053, 270.0, 270.0),
    (0.045, 325.0, 325.0),
    (0.038, 400.0, 400.0),
    (0.032, 450.0, 0.0),
    (0.025, 500.0, 0.0),
    (0.02, 635.0, 0.0),
];

/// The openings in mm of the US sieve and of the Tyler sieve with this number.
pub(crate) fn openings(number: f64) -> (Option<f64>, Option<f64>) {
    let opening = |of: fn(&(f64, f64, f64)) -> f64| {
        SIEVES.iter().find(|sieve| number > 0.0 && of(sieve) == number).map(|sieve| sieve.0)
    };
    (opening(|sieve| sieve.1), opening(|sieve| sieve.2))
}
