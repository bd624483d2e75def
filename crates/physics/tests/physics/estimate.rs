//! The estimate of Siegel's coefficient, against his own table.

use nalgebra::{DMatrix, DVector};
use vtcalc_physics::materials::{Material, library};
use vtcalc_physics::methods::siegel::estimated_coefficient;
use vtcalc_physics::settling::Particle;

use crate::assert_near;

fn terms(solid: &Material) -> DVector<f64> {
    DVector::from_vec(vec![
        1.0,
        (solid.d50 * 1000.0).clamp(0.05, 3.0).ln(),
        (solid.particle_density.max(1000.0) / 1400.0).ln(),
    ])
}

/// What least squares on the logarithms of `table` predict for a solid.
fn predicted(table: &[&Material], solid: &Material) -> f64 {
    let columns = DMatrix::from_columns(&table.iter().map(|known| terms(known)).collect::<Vec<_>>());
    let values =
        DVector::from_iterator(table.len(), table.iter().map(|known| known.friction_coefficient().unwrap().ln()));
    let constants = (&columns * columns.transpose()).try_inverse().unwrap() * (columns * values);
    constants.dot(&terms(solid)).exp()
}

#[test]
fn left_out_one_at_a_time_half_the_solids_are_within_an_eighth_and_nine_in_ten_within_a_third() {
    // Activated carbon's size may be a misprint.
    let table: Vec<&Material> = library()
        .iter()
        .filter(|solid| {
            matches!(&solid.values, vtcalc_physics::materials::Values::Siegels { printed_size, .. } if !printed_size.contains('x'))
                && solid.name != "Activated carbon"
        })
        .collect();
    assert_eq!(table.len(), 49);
    let mut errors = vec![];
    for (index, solid) in table.iter().enumerate() {
        assert_near(
            estimated_coefficient(Particle { diameter: solid.d50, density: solid.particle_density }),
            predicted(&table, solid),
            0.02,
        );
        errors.push(
            (predicted(&[&table[..index], &table[index + 1..]].concat(), solid)
                / solid.friction_coefficient().unwrap()
                - 1.0)
                .abs(),
        );
    }
    errors.sort_by(f64::total_cmp);
    println!("median {}, nine in ten {}, largest {}", errors[24], errors[43], errors[48]);
    assert!(errors[24] < 0.125 && errors[43] < 1.0 / 3.0);
}
