//! Writes text into the templates of XML and HTML.

/// Text as it may stand in XML, in an element or in an attribute.
pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// Fills each `{{name}}` of a template. The values are inserted as they are.
pub fn fill(template: &str, values: &[(&str, &str)]) -> String {
    values.iter().fold(template.into(), |text, (name, value)| text.replace(&format!("{{{{{name}}}}}"), value))
}
