//! The lists of `data/units.csv`, which says what each is for.

word_lists!("units.csv": UNITS RESULT_UNITS UNIT_PARTS ABSOLUTE GAUGE VACUUM FREE_AIR);
