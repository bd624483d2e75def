//! From a solid's name, a throughput and a route to a plant that can be quoted.

mod answer;
mod concept;
mod declaration;
mod own_solid;

pub use declaration::declare;
