//! Reads cases from workbooks and delimited text.
