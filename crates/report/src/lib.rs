//! Writes result sheets, charts and templates.
