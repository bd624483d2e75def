//! Our own sheets, after a user has edited them.

use serde_json::json;

use crate::{assert_reads_as, assert_refused, only_case, read, xlsx};

const CASE: &str = "vtcalc format 1: case | | value
    calculation=siegel
    | Total pressure loss | 0.26 | bar
    input=material | Material | Wheat
    input=mass_flow_kg_h | Solids mass flow | 8000 | kg/h
    input=end_velocity_m_s | End velocity | 30 | m/s
    input=diameter_mm | Bore | 107.9 | mm
    table=route | | horizontal_m | vertical_m
    heading | No. | Horizontal length [m] | Vertical height [m]
    | 1 | 20
    | 2 | | 12
    | 3
    end";

const LIST: &str = "vtcalc format 1: list | calculation | material | mass_flow_kg_h | end_velocity_m_s | diameter_mm | route.horizontal_m
    heading | Method | Material | Solids mass flow [kg/h] | End velocity [m/s] | Bore [mm] | Horizontal length [m]
    | siegel | Wheat | 8000 | 30 | 100 | 50";

#[test]
fn a_label_may_be_reworded_and_a_value_may_state_its_unit() {
    let expected = json!({"material": "Wheat", "mass_flow_kg_h": 8000, "end_velocity_m_s": 30, "diameter_mm": 107.9,
        "route": [{"horizontal_m": 20}, {"vertical_m": 12}]});
    for (old, new) in [("Solids mass flow", "Throughput in kg/hr"), ("8000", "8 t/h"), ("107.9", "DN100"), ("| mm", "")]
    {
        let case = only_case(&CASE.replace(old, new));
        assert_reads_as(&case, "siegel", expected.clone());
        assert!(case.not_understood.is_empty());
    }
}

#[test]
fn a_changed_unit_or_an_added_sum_is_refused() {
    for (old, new, cell) in [
        ("8000 | kg/h", "8 | t/h", "D5"),
        ("8000", "8{0 \"t/h\"}", "C5"),
        ("Solids mass flow", "Throughput [t/h]", "B5"),
        ("Bore", "DN", "B7"),
        ("length [m]", "length [ft]", "C9"),
        ("| 3\n", "| 3 | 20 | 12\n", "C12"),
        ("| 3\n", "| Total length | 32\n", "C12"),
    ] {
        assert_refused(&only_case(&CASE.replace(old, new)), &[cell]);
    }
    assert!(read(&xlsx(&[("List", LIST)]))[0].error.is_none());
    for (old, new, cell) in [("[kg/h]", "[t/h]", "D2"), ("Bore [mm]", "DN", "F2")] {
        assert_refused(&read(&xlsx(&[("List", &LIST.replace(old, new))]))[0], &[cell]);
    }
}
