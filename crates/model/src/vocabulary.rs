//! The words that the readers know. They are data, so that a new word or language needs no change of the source.
//!
//! A line of a file is `LIST;word word…`, or `LIST;meaning;word word…` where the words stand for something. A list may
//! have many lines, and keeps their order. An underscore in a word is a space.

/// `word_lists!("words.csv": YES NO)` declares lists of a file in the crate's `data/`, each read when it is first used.
/// It stands in a `known.rs`, where `tests/source.rs` holds the names against the file and against their uses.
#[macro_export]
macro_rules! word_lists {
    ($file:literal: $($name:ident)+) => {
        static FILE: &str = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/data/", $file));
        $(pub static $name: std::sync::LazyLock<$crate::vocabulary::WordList> =
            std::sync::LazyLock::new(|| $crate::vocabulary::WordList::read(FILE, stringify!($name)));)+
    };
}

pub struct WordList {
    entries: Vec<(Box<str>, &'static str)>,
    /// The bytes that words start with, in lower case. Most cells are turned away by this alone.
    initials: [bool; 256],
}

#[inline]
fn initial(text: &str) -> usize {
    text.bytes().next().map_or(0, |byte| byte.to_ascii_lowercase().into())
}

impl WordList {
    pub fn read(file: &'static str, name: &str) -> WordList {
        let mut list = WordList { entries: vec![], initials: [false; 256] };
        for line in file.lines().filter_map(|line| line.strip_prefix(name)?.strip_prefix(';')) {
            let (meaning, words) = line.split_once(';').unwrap_or(("", line));
            for word in words.split_whitespace().map(|word| word.replace('_', " ")) {
                list.initials[initial(&word)] = true;
                list.entries.push((word.into(), meaning));
            }
        }
        list
    }

    /// Each word with its meaning.
    #[inline]
    pub fn entries(&self) -> impl Iterator<Item = (&str, &'static str)> + Clone {
        self.entries.iter().map(|(word, meaning)| (&**word, *meaning))
    }

    #[inline]
    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.entries().map(|entry| entry.0)
    }

    /// The entries that `text` could equal or start with.
    #[inline]
    fn candidates(&self, text: &str) -> std::slice::Iter<'_, (Box<str>, &'static str)> {
        if self.initials[initial(text)] { self.entries.iter() } else { [].iter() }
    }

    #[inline]
    pub fn meanings(&self, text: &str) -> impl Iterator<Item = &'static str> {
        self.candidates(text).filter(move |entry| *entry.0 == *text).map(|entry| entry.1)
    }

    #[inline]
    pub fn has(&self, text: &str) -> bool {
        self.meanings(text).next().is_some()
    }

    #[inline]
    pub fn has_ignoring_ascii_case(&self, text: &str) -> bool {
        self.candidates(text).any(|entry| entry.0.eq_ignore_ascii_case(text))
    }

    /// What follows the first word that `text` starts with.
    #[inline]
    pub fn after_start<'a>(&self, text: &'a str) -> Option<&'a str> {
        self.candidates(text).find_map(|entry| text.strip_prefix(&*entry.0))
    }

    #[inline]
    pub fn starts(&self, text: &str) -> bool {
        self.after_start(text).is_some()
    }

    pub fn ends(&self, text: &str) -> bool {
        self.words().any(|word| text.ends_with(word))
    }

    pub fn occurs_in(&self, text: &str) -> bool {
        self.words().any(|word| text.contains(word))
    }

    /// Replaces each word in turn by its meaning.
    pub fn rewrite(&self, text: String) -> String {
        let replace = |text: String, (word, new)| if text.contains(word) { text.replace(word, new) } else { text };
        self.entries().fold(text, replace)
    }
}
