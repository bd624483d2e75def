//! The calculations, through the interface that JSON uses.
#![cfg(test)]

mod blower;
mod capacity;
mod checks;
mod design;
mod enquiry;
mod fits;
mod modules;
mod names;
mod operating_point;
mod plant;
mod printed;
mod range;
mod refusals;
mod schemes;
mod sizing;
mod support;
mod trade;
mod units;
mod us_units;
mod ways;
mod whole_catalog;

use support::*;
