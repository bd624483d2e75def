//! A sheet as rows of cells on ten equal columns, in pixels. It fits the width of A4 and Letter.

use vtcalc_model::{Field, Lang};
use vtcalc_sheet::workbook::SheetKind;

use crate::figure::Figure;
use crate::logo::Logo;
use crate::style::Style;
use crate::text;

pub const COLUMNS: u16 = 10;
pub const COLUMN_WIDTH: f32 = 76.0;
pub const PADDING: f32 = 4.0;
pub const WIDTH: f32 = COLUMNS as f32 * COLUMN_WIDTH;
/// Where an input's value stands, after its label.
pub const VALUE_COLUMN: u16 = 3;
/// The first of the two hidden columns that hold a call's options: beyond the widest table.
pub const OPTION_COLUMN: u16 = 100;
/// The room for a logo, at the right end of its row.
pub const LOGO_SIZE: (f32, f32) = (3.0 * COLUMN_WIDTH - PADDING, 52.0);
pub const SKETCH_HEIGHT: f32 = 280.0;

/// A table of up to this many rows is not divided between pages.
const SHORT_TABLE: usize = 26;

#[derive(Debug)]
pub struct Sheet {
    pub name: String,
    pub kind: SheetKind,
    pub rows: Vec<Row>,
    /// The function calls that the live cells share.
    pub calls: Vec<Call>,
}

#[derive(Debug, Default)]
pub struct Row {
    /// What the importer reads in the hidden first column.
    pub key: Option<String>,
    pub cells: Vec<Cell>,
    pub charts: Vec<Figure>,
    pub logo: Option<Logo>,
    /// A drawing as SVG, as wide as the grid.
    pub sketch: Option<String>,
    pub role: Role,
    /// At least this many lines high, for text that a formula may change.
    pub lines: usize,
    /// A name and a formula in two hidden columns, which a call takes as its options.
    pub option: Option<(&'static str, String)>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Role {
    #[default]
    Plain,
    Hidden,
    /// It stays on one page with the next row.
    Heading,
    /// It stands at the top of a page.
    NewPage,
    /// It also stands again at the top of a page that its table runs on to.
    TableHeader,
    TableRow,
}

#[derive(Clone, Debug)]
pub struct Cell {
    pub column: u16,
    pub span: u16,
    pub content: Content,
    pub style: Style,
    pub live: Option<Live>,
    /// The field that a user may type here.
    pub input: Option<&'static Field>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Content {
    Text(String),
    /// With its decimals, or as it was typed.
    Number(f64, Option<usize>),
}

/// A cell's formula, as a part of one call's result.
#[derive(Clone, Debug)]
pub struct Live {
    pub call: usize,
    pub output: String,
    /// Row and column within a table's spill, from 1.
    pub index: Option<(usize, usize)>,
    pub field: Option<&'static Field>,
}

#[derive(Clone, Debug, Default)]
pub struct Call {
    pub function: &'static str,
    /// References in A1 form, and "" for an argument left out.
    pub arguments: Vec<String>,
    /// The first and last row that hold its options.
    pub options: Option<(usize, usize)>,
}

impl Content {
    /// Beyond these sizes, a number is shown with an exponent.
    pub fn needs_exponent(value: f64) -> bool {
        value != 0.0 && !(1e-4..1e8).contains(&value.abs())
    }

    pub fn shown(&self, lang: Lang) -> String {
        let text = match self {
            Content::Text(text) => return text.clone(),
            Content::Number(value, _) if Content::needs_exponent(*value) => format!("{value:.3E}"),
            Content::Number(value, Some(decimals)) => format!("{value:.decimals$}"),
            Content::Number(value, None) => return vtcalc_model::language::significant(*value, 7, lang),
        };
        lang.decimal(text)
    }
}

impl Cell {
    pub fn new(column: u16, span: u16, style: Style, content: Content) -> Cell {
        Cell { column, span, content, style, live: None, input: None }
    }

    pub fn text(column: u16, span: u16, style: Style, text: impl Into<String>) -> Cell {
        Cell::new(column, span, style, Content::Text(text.into()))
    }

    pub fn width(&self) -> f32 {
        f32::from(self.span) * COLUMN_WIDTH
    }

    pub fn lines(&self, lang: Lang) -> Vec<String> {
        match &self.content {
            Content::Text(content) => text::wrap(content, self.width() - 2.0 * PADDING, self.style.look()),
            number => vec![number.shown(lang)],
        }
    }
}

impl Row {
    pub fn of(cells: Vec<Cell>) -> Row {
        Row { cells, ..Row::default() }
    }

    pub fn height(&self) -> f32 {
        // A spreadsheet's row cannot be higher than 409 points.
        let of_cell = |cell: &Cell| {
            (cell.lines(Lang::En).len().max(self.lines) as f32 * cell.style.look().line_height() + PADDING).min(540.0)
        };
        match self.role {
            Role::Hidden => 0.0,
            _ if self.sketch.is_some() => SKETCH_HEIGHT + PADDING,
            _ if !self.charts.is_empty() => chart_height(&self.charts) + 2.0 * PADDING,
            _ => self
                .cells
                .iter()
                .map(of_cell)
                .fold(if self.logo.is_some() { LOGO_SIZE.1 + PADDING } else { 10.0 }, f32::max),
        }
    }
}

pub fn chart_height(charts: &[Figure]) -> f32 {
    if charts.iter().any(Figure::is_crowded) { 380.0 } else { 270.0 }
}

pub struct Page {
    pub first: usize,
    /// The header of the table that runs on to this page.
    pub header: Option<usize>,
}

/// Breaks rows into pages of this height.
pub fn pages(rows: &[Row], height: f32) -> Vec<Page> {
    let shown: Vec<(usize, Role, f32)> = rows
        .iter()
        .enumerate()
        .filter(|row| row.1.role != Role::Hidden)
        .map(|(index, row)| (index, row.role, row.height()))
        .collect();
    let (mut pages, mut used, mut last_header) = (vec![Page { first: 0, header: None }], 0.0, None);
    for (position, &(index, role, row_height)) in shown.iter().enumerate() {
        // A heading needs room for what it heads, and a short table stays whole.
        let run = |roles: &[Role]| {
            shown[position..].iter().take_while(|next| roles.contains(&next.1)).take(SHORT_TABLE + 1).count()
        };
        let (headings, table) =
            (run(&[Role::Heading, Role::TableHeader]), run(&[Role::Heading, Role::TableHeader, Role::TableRow]));
        let together = if headings == 0 {
            1
        } else if table <= SHORT_TABLE {
            table.max(headings + 4)
        } else {
            headings + 4
        };
        let needed: f32 = shown[position..].iter().take(together).map(|next| next.2).sum();
        // What little the first page could not hold gets no page of its own.
        if used > 0.0 && (used + needed > height || role == Role::NewPage && pages.len() == 1) {
            let header = last_header.filter(|_| role == Role::TableRow);
            pages.push(Page { first: index, header });
            used = header.map_or(0.0, |header: usize| rows[header].height());
        }
        last_header = if role == Role::TableHeader { Some(index) } else { last_header };
        used += row_height;
    }
    pages
}

/// The cell of the grid's `row` and `column` in a worksheet, whose first row and column hold keys.
pub fn reference(row: usize, column: u16) -> String {
    rust_xlsxwriter::utility::row_col_to_cell_absolute(row as u32 + 1, column + 1)
}
