//! The rows of a route.

/// What kind of bends a row has. The factors are the ratios of one engineer's table of equivalent lengths, second-hand.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Bend {
    #[default]
    Long,
    Short,
    BlindTee,
}

impl Bend {
    /// A radius under 3 bores is short.
    pub fn of_radius(radius_in_bores: f64) -> Bend {
        if radius_in_bores < 3.0 { Bend::Short } else { Bend::Long }
    }

    /// What the solids lose in it, as a multiple of a long bend's loss.
    #[inline]
    pub fn solids_factor(self) -> f64 {
        match self {
            Bend::Long => 1.0,
            Bend::Short => 2.0,
            Bend::BlindTee => 2.4,
        }
    }

    /// The radius in bores for the gas's own loss: the line's, if that is of this kind. The others are assumed.
    pub(super) fn radius(self, of_line: f64) -> f64 {
        match self {
            _ if self == Bend::of_radius(of_line) => of_line,
            Bend::Long => 6.0,
            Bend::Short => 1.5,
            Bend::BlindTee => 0.5,
        }
    }
}

/// One row. Its bends and fittings are spread evenly along it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Row {
    /// The length that costs what level pipe does. A descent counts here with its true length (assumed).
    pub level: f64,
    /// The height gained.
    pub rise: f64,
    /// The height lost. It is drawn and checked, but recovers nothing.
    pub descent: f64,
    /// The length on the ground plan.
    pub run: f64,
    /// The true length of pipe.
    pub length: f64,
    /// The angle of a slope above level in radians, else zero.
    pub slope: f64,
    /// In 90° bends: 0.5 is 45°.
    pub bends: f64,
    pub bend: Bend,
    /// Level pipe that adds friction but no length: a diverter, or what a hose loses beyond pipe. `level` holds it too.
    pub extra: f64,
    /// The length of hose, which `run` and `length` hold too, and its part of `extra`.
    pub hose: (f64, f64),
    /// Σζ.
    pub fitting_loss: f64,
    /// Gas that enters at the row's start, at the line's temperature (assumed), in kg/s.
    pub added_gas: f64,
    pub diameter: f64,
    /// Among how many such pipes gas and solids divide. 0 is one pipe, as 1 is.
    pub branches: u16,
    /// In a route of several ways, a bit for each way that passes it. 0 in any other route.
    pub ways: u64,
}

impl Row {
    /// Of all its pipes together.
    #[inline]
    pub fn area(&self) -> f64 {
        crate::area(self.diameter) * f64::from(self.branches.max(1))
    }

    /// That of one pipe with the same cross-section.
    pub fn total_bore(&self) -> f64 {
        self.diameter * f64::from(self.branches.max(1)).sqrt()
    }

    pub fn is_on(&self, way: usize) -> bool {
        self.ways == 0 || self.ways >> way & 1 == 1
    }

    /// Level and upright pipe. A negative `vertical` is a descent.
    pub fn straight(horizontal: f64, vertical: f64, diameter: f64) -> Row {
        let (rise, descent) = (vertical.max(0.0), (-vertical).max(0.0));
        let level = horizontal + descent;
        Row { level, rise, descent, run: horizontal, length: level + rise, diameter, ..Row::default() }
    }

    /// A slope counts as its horizontal and vertical parts, with gas friction on its true length (assumed).
    pub fn sloped(length: f64, angle: f64, diameter: f64) -> Row {
        // Rounded, so that an upright pipe has no level part of 10⁻¹⁶ m.
        let part = |share: f64| (length * share * 1e9).round() / 1e9;
        let row = Row { length, slope: angle, ..Row::straight(part(angle.cos()), part(angle.sin()), diameter) };
        if angle < 0.0 { Row { level: length, ..row } } else { row }
    }

    /// The row with level hose that has `factor` times the pipe's friction.
    pub fn with_hose(self, hose: f64, factor: f64) -> Row {
        let pipe = Row { level: self.level + hose, run: self.run + hose, length: self.length + hose, ..self };
        Row { hose: (hose, hose * (factor - 1.0)), ..pipe }.with_equivalent_length(hose * (factor - 1.0))
    }

    pub fn with_equivalent_length(self, length: f64) -> Row {
        Row { level: self.level + length, extra: self.extra + length, ..self }
    }

    /// The lengths of its straight runs in the order in which they are built: level or sloped pipe, upright pipe, and hose.
    pub fn runs(&self) -> [f64; 3] {
        let upright = if self.slope == 0.0 { self.rise + self.descent } else { 0.0 };
        [self.length - upright - self.hose.0, upright, self.hose.0]
    }

    /// The part between two distances from its start, as it would be built: the bends are shared out whole, added gas
    /// stays at the row's start, and fittings and other parts at its end.
    pub fn part(&self, from: f64, to: f64) -> Row {
        let (mut start, is_last) = (0.0, to >= self.length);
        let [first, upright, hose] = self.runs().map(|run| {
            start += run;
            (1e9 * (to.min(start) - from.max(start - run)).max(0.0)).round() / 1e9
        });
        let pipe = match self.slope {
            0.0 => Row::straight(first, if self.descent > 0.0 { -upright } else { upright }, self.diameter),
            slope => Row::sloped(first, if first > 0.0 { slope } else { 0.0 }, self.diameter),
        };
        let pipe = if hose > 0.0 { pipe.with_hose(hose, 1.0 + self.hose.1 / self.hose.0) } else { pipe };
        let passed = |at: f64| (self.bends * at / self.length).round().min(self.bends.floor());
        Row {
            bends: if is_last { self.bends } else { passed(to) } - if from > 0.0 { passed(from) } else { 0.0 },
            bend: self.bend,
            fitting_loss: if is_last { self.fitting_loss } else { 0.0 },
            added_gas: if from > 0.0 { 0.0 } else { self.added_gas },
            branches: self.branches,
            ways: self.ways,
            ..pipe.with_equivalent_length(if is_last { self.extra - self.hose.1 } else { 0.0 })
        }
    }

    /// The steps of the toolbox scheme: ⌈(horizontal + vertical)/max_step⌉, and at least one.
    #[inline]
    pub fn steps(&self, max_step: f64) -> usize {
        if self.level + self.rise <= max_step {
            1
        } else {
            (((self.level + self.rise) / max_step - 1e-9) as usize).saturating_add(1)
        }
    }

    /// Whether it has the bore and the gas flow of the row before it.
    #[inline]
    pub fn continues(&self, before: &Row) -> bool {
        self.diameter == before.diameter && self.branches == before.branches && self.added_gas == 0.0
    }
}

/// The sums of a route, by which a user checks its entry.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sums {
    pub run: f64,
    pub rise: f64,
    pub descent: f64,
    pub length: f64,
    pub bends: f64,
    pub extra: f64,
    pub added_gas: f64,
}

impl Sums {
    #[inline]
    pub fn of(route: &[Row]) -> Sums {
        route.iter().fold(Sums::default(), |sums, row| Sums {
            run: sums.run + row.run,
            rise: sums.rise + row.rise,
            descent: sums.descent + row.descent,
            length: sums.length + row.length,
            bends: sums.bends + row.bends,
            extra: sums.extra + row.extra,
            added_gas: sums.added_gas + row.added_gas,
        })
    }
}
