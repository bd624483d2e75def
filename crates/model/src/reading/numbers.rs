//! One number for a field: from how it is written to the field's own unit, within the field's range.

use vtcalc_physics::NORMAL_PRESSURE;
use vtcalc_physics::gas::Gas;

use super::known;
use crate::field::Range;
use crate::label::fold;
use crate::language::quoted;
use crate::number::{self, DecimalMark, Parsed, Unreadable};
use crate::pipe::{self, Named};
use crate::quantities::sieve;
use crate::quantities::spelling::{FT, FT_MIN, MESH, TYLER_MESH, US_MESH};
use crate::records::origin::{How, Reading};
use crate::unit::{self, Datum, Dimension, Unit, millimetres, tidy};
use crate::{Code, Field, Result, Units, Value, t};

/// A number in the field's unit, and how it came about unless it was given just so.
type Read = (f64, Option<How>);

/// What a gas's mass, free air, a solid's volume and an absolute pressure are converted with.
#[derive(Clone, Copy)]
pub(crate) struct Site {
    pub gas: Gas,
    /// In Pa.
    pub ambient: f64,
    /// Of the ambient air, in K.
    pub temperature: f64,
    pub bulk_density: Option<f64>,
}

impl Site {
    pub const USUAL: Site = Site { gas: Gas::Air, ambient: NORMAL_PRESSURE, temperature: 293.15, bulk_density: None };

    /// The value in `target` of what depends on the site.
    pub fn value(self, how: &How, target: Unit) -> Option<f64> {
        match *how {
            How::GasMass(kg_h) => unit::NM3_H.convert(tidy(kg_h / self.gas.normal_density()), target),
            How::FreeAir(m3_h) => {
                self.value(&How::GasMass(m3_h * self.gas.density(self.ambient, self.temperature)), target)
            }
            How::BulkVolume(m3_h) => unit::KG_H.convert(tidy(m3_h * self.bulk_density?), target),
            How::Pressure(value, stated) if stated.datum == Datum::Absolute => {
                let gauge = stated.convert(value, unit::PA_ABS)? - self.ambient;
                unit::PA_G.convert((gauge * 1e6).round() / 1e6, target)
            }
            How::Pressure(value, stated) => {
                unit::PA_ABS.convert(tidy(stated.convert(value, unit::PA_G)? + self.ambient), target)
            }
            _ => None,
        }
    }
}

impl Field {
    /// A [`Value::Number`], or a [`Value::Stated`] where it was converted.
    #[inline]
    pub fn accept_number(
        &self,
        range: &Range,
        value: &Value,
        unit: Option<&str>,
        mark: Option<DecimalMark>,
    ) -> Result<Value> {
        match value {
            Value::Number(number) if unit.is_none() && self.admits(range, *number) => Ok((*number).into()),
            _ => self.accept_written(range, value, unit, mark),
        }
    }

    fn accept_written(
        &self,
        range: &Range,
        value: &Value,
        unit: Option<&str>,
        mark: Option<DecimalMark>,
    ) -> Result<Value> {
        let (number, how) = match value {
            Value::Number(number) => self.convert(range, *number, unit)?,
            Value::Text(text) => self.read_number(range, text, unit, mark)?,
            Value::Stated(stated) => {
                return self.accept_written(range, &stated.value, None, None).map(|_| value.clone());
            }
            _ => return Err(self.refusal(Code::InvalidValue, t("Give a number."))),
        };
        if !self.admits(range, number) {
            return Err(self.out_of_range(range, number));
        }
        // Nothing is nothing in any unit.
        let is_nothing = |how: &How| number == 0.0 && matches!(how, How::Converted(unit) if unit.offset == 0.0);
        let Some(how) = how.filter(|how| !is_nothing(how)) else { return Ok(number.into()) };
        Ok(Value::stated(
            number.into(),
            vec![Reading { typed: as_typed(value, unit), how, taken: Some((number, self.unit)) }],
        ))
    }

    #[inline]
    pub(crate) fn admits(&self, range: &Range, number: f64) -> bool {
        (range.min..=range.max).contains(&number)
            && !(range.whole && number.fract() != 0.0)
            && !self.is_percent_as_fraction(range, number)
    }

    /// A stand-in for a throughput that is given by its volume, until its solid is known.
    pub(crate) fn by_volume(&self, value: &Value, unit: Option<&str>, mark: Option<DecimalMark>) -> Option<Value> {
        let volume = Field::number(self.name, unit::M3_H, self.label).range(1e-9, 1e9);
        let m3_h = volume.accept_in(value.clone(), unit, mark).ok()?.as_number()?;
        Some(Value::stated(0.0.into(), vec![Reading::new(as_typed(value, unit), How::BulkVolume(m3_h))]))
    }

    fn read_number(&self, range: &Range, text: &str, unit: Option<&str>, mark: Option<DecimalMark>) -> Result<Read> {
        let is_own_unit = self.metric.is_some() && text.ends_with(self.unit.symbol);
        if let Some(read) = (range.bore && !is_own_unit).then(|| self.read_pipe(text, unit)).flatten() {
            return read;
        }
        if let Some(sieve) = text.trim().strip_prefix('#').and_then(|number| number.parse::<u16>().ok()) {
            return self.convert(range, sieve.into(), Some(MESH.symbol));
        }
        let plain = number::without_fraction(text);
        let convert = |parsed: Parsed| match feet_and_inches(parsed) {
            Some(feet) => self.convert(range, feet, Some(FT.symbol)),
            None => self.convert(range, parsed.value, Some(parsed.rest).filter(|rest| !rest.is_empty()).or(unit)),
        };
        let (decimal, whole) = match number::parse(&plain, None) {
            Ok(parsed) => return convert(parsed),
            Err(Unreadable::Ambiguous { decimal, whole }) => (decimal, whole),
            Err(Unreadable::NotANumber) => {
                let message = say!("“{text}” is not a number.", text = quoted(text));
                return Err(self.refusal(Code::InvalidValue, message));
            }
        };
        let [by_point, by_comma] =
            [DecimalMark::Point, DecimalMark::Comma].map(|mark| number::parse(&plain, Some(mark)));
        let (Ok(by_point), Ok(by_comma)) = (by_point, by_comma) else {
            return Err(self.ambiguous(text, decimal, whole));
        };
        let stated = Some(by_point.rest).filter(|rest| !rest.is_empty()).or(unit).and_then(Unit::parse_stated);
        let is_customary = stated.is_some_and(|unit| unit.customary);
        let (by_point, by_comma) = (convert(by_point), convert(by_comma));
        let fits = |read: &Result<Read>| read.as_ref().is_ok_and(|read| self.admits(range, read.0));
        // Beside a US unit, a comma parts thousands. A point may be a German's thousands mark.
        let has_comma = plain.chars().find(|c| matches!(c, '.' | ',')) == Some(',');
        let settled = match (mark, fits(&by_point), fits(&by_comma)) {
            (_, true, false) if is_customary => by_point,
            (_, false, true) if is_customary => by_comma,
            (Some(DecimalMark::Point), ..) => return by_point,
            (Some(DecimalMark::Comma), ..) => return by_comma,
            (None, false, true) => by_comma,
            (None, true, true) if !(is_customary && has_comma) => return Err(self.ambiguous(text, decimal, whole)),
            (None, ..) => by_point,
        };
        settled.map(|(number, how)| (number, how.or(Some(How::Interpreted))))
    }

    fn read_pipe(&self, text: &str, unit: Option<&str>) -> Option<Result<Read>> {
        let stated = unit.and_then(Unit::parse_stated).filter(|unit| unit.dimension == Dimension::Length);
        let (bore, how) = match pipe::named(text, stated)? {
            Ok(Named::Pipe(pipe)) => (millimetres(pipe.bore()), How::Interpreted),
            Ok(Named::Inches(pipe)) => (millimetres(pipe.bore()), How::NominalInches(pipe.nominal)),
            Ok(Named::Bore(bore)) => (bore, How::Interpreted),
            Err(reason) => {
                let message = say!("“{text}” {reason}", text = quoted(text), reason);
                return Some(Err(self.refusal(Code::InvalidValue, message)));
            }
        };
        let in_us_units = self.metric.map(|_| Units::Us.value(bore, unit::MM));
        Some(Ok((in_us_units.or_else(|| unit::MM.convert(bore, self.unit))?, Some(how))))
    }

    fn convert(&self, range: &Range, number: f64, stated: Option<&str>) -> Result<Read> {
        let Some(stated) = stated.filter(|stated| *stated != self.unit.symbol) else { return Ok((number, None)) };
        // Running metres of a length, and linear feet per minute of a velocity.
        let is_feet =
            self.unit.dimension == Dimension::Velocity && known::FEET_PER_MINUTE.has_ignoring_ascii_case(stated);
        let unit = if is_feet { Some(FT_MIN) } else { Unit::parse_stated(stated) };
        let is_nominal = || unit == Some(unit::INCH) || known::NOMINAL_UNITS.has(&fold(stated));
        if let Some(read) =
            (range.bore && is_nominal()).then(|| self.read_pipe(&format!("{number} {stated}"), None)).flatten()
        {
            return read;
        }
        let Some(unit) = unit else { return Err(self.wrong_unit(number, stated, None)) };
        // A barometer and a vacuum gauge both read in mercury, and neither means an overpressure.
        if unit.symbol.ends_with("Hg")
            && unit.datum == Datum::Unstated
            && self.unit.datum == Datum::Gauge
            && number > 0.0
        {
            let message = say!(
                "“{number} {symbol}” has several meanings. Write “{number} {symbol} abs”, “{number} {symbol} vacuum” or “{number} {symbol} gauge”.",
                number,
                symbol = unit.symbol
            );
            return Err(self.refusal(Code::WrongUnit, message));
        }
        if let Some(state) = unit.gas_state()
            && let Some(volume) = unit.at_its_state().convert(number, self.unit)
            && self.unit.dimension == Dimension::FlowAtState
        {
            return Ok((volume, Some(How::AtState(state))));
        }
        if let Some(converted) = unit.convert(number, self.unit) {
            return Ok((converted, (!unit.is_as_large_as(self.unit)).then_some(How::Converted(unit))));
        }
        if [MESH, US_MESH, TYLER_MESH].contains(&unit)
            && ["d50", "particle"].iter().any(|word| self.name.contains(word))
        {
            let opening = unit::MM.convert(self.sieve_opening(number, unit)?, self.unit);
            return Ok((opening.ok_or_else(|| self.wrong_unit(number, stated, None))?, Some(How::Interpreted)));
        }
        let how = match (unit.dimension, self.unit.dimension) {
            (Dimension::MassFlow, Dimension::NormalFlow) => unit.convert(number, unit::KG_H).map(How::GasMass),
            (Dimension::FreeFlow, Dimension::NormalFlow) => {
                Unit { dimension: Dimension::VolumeFlow, ..unit }.convert(number, unit::M3_H).map(How::FreeAir)
            }
            (Dimension::Pressure, _) if self.unit.datum != Datum::Unstated => Some(How::Pressure(number, unit)),
            _ => None,
        };
        let value = how.as_ref().and_then(|how| Site::USUAL.value(how, self.unit));
        value.map(|value| (value, how)).ok_or_else(|| self.wrong_unit(number, stated, Some(unit)))
    }

    fn sieve_opening(&self, number: f64, series: Unit) -> Result<f64> {
        let (us, tyler) = sieve::openings(number);
        let message = match (us.filter(|_| series != TYLER_MESH), tyler.filter(|_| series != US_MESH)) {
            (Some(us), Some(tyler)) if us != tyler => say!(
                "Two sieves have this number. Write “{number} US mesh” for {us}, or “{number} Tyler mesh” for {tyler}.",
                number,
                us = unit::MM.amount(us),
                tyler = unit::MM.amount(tyler)
            ),
            (Some(opening), _) | (_, Some(opening)) => return Ok(opening),
            (None, None) => {
                say!(
                    "No sieve has the number {number}. Name the one that half of the solid passes, or give the size as a length.",
                    number
                )
            }
        };
        Err(self.refusal(Code::WrongUnit, message))
    }
}

/// With the unit of its heading, unless it has its own.
fn as_typed(value: &Value, unit: Option<&str>) -> String {
    let typed = value.as_text().map_or_else(|| value.as_number().unwrap_or_default().to_string(), quoted);
    let is_bare = typed.trim_end().ends_with(|c: char| c.is_ascii_digit());
    unit.filter(|_| is_bare).map_or_else(|| typed.trim().into(), |unit| format!("{typed} {unit}"))
}

/// 10' 6" in feet.
fn feet_and_inches(feet: Parsed) -> Option<f64> {
    let (mark, inches) = feet.rest.split_at(feet.rest.find(|c: char| c.is_ascii_digit())?);
    let inches = number::parse(inches, None).ok().filter(|inches| inches.value < 12.0)?;
    let units = [mark.trim_end_matches([' ', '-']), inches.rest].map(Unit::parse);
    (units == [Some(FT), Some(unit::INCH)]).then(|| feet.value + (inches.value / 12.0).copysign(feet.value))
}
