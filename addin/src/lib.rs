//! The web page, the Excel add-in and the Calc extension.
