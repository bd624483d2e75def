//! A doubt: something unread or guessed that could change a result. The reader asks, goes on with its best guess, and
//! takes the user's answer in place of that guess on the next reading.

use std::collections::HashMap;
use std::sync::{Arc, RwLock};

use serde_json::{Value as Json, json};
use vtcalc_model::{Lang, Message, Text, say, t};

use crate::answers::{Answers, fingerprint};
use crate::grid::Address;

/// More than these help nobody, and a list's rows would each hold them all.
const MOST_DOUBTS: usize = 50;

pub const IGNORE: &str = "ignore";
pub const COUNT: &str = "count";

#[derive(Debug)]
pub struct Doubt {
    pub id: String,
    pub sheet: Arc<str>,
    pub question: Message,
    /// Each with its key.
    pub choices: Vec<(String, Message)>,
    pub assumed: String,
    pub answer: Option<String>,
    pub(crate) at: Address,
}

impl Doubt {
    pub fn cell(&self) -> String {
        self.at.to_string()
    }

    /// The choice that the case was read with.
    pub fn taken(&self) -> &str {
        self.answer.as_deref().unwrap_or(&self.assumed)
    }

    /// "Sheet!B4: question Assumed: choice."
    pub fn describe(&self) -> Message {
        let place = if self.sheet.is_empty() { self.cell() } else { format!("{}!{}", self.sheet, self.at) };
        let choice = self.choices.iter().find(|choice| choice.0 == self.taken() && self.choices.len() > 1);
        let Some((_, choice)) = choice else {
            // A doubt that a sheet of ours has kept names its own place.
            let question = &self.question;
            return if self.id.starts_with("kept") { question.clone() } else { question.clone().of(place) };
        };
        let how = if self.answer.is_some() { t("Answered") } else { t("Assumed") };
        say!("{place}: {question} {how}: {choice}.", place, question = self.question, how, choice)
    }

    pub fn to_json(&self, lang: Lang) -> Json {
        let choices = self.choices.iter().map(|(key, label)| json!({"key": key, "label": label.text(lang)}));
        let mut json = json!({"id": self.id, "sheet": &*self.sheet, "cell": self.cell(), "question": self.question.text(lang),
            "choices": choices.collect::<Json>(), "assumed": self.assumed});
        if let Some(answer) = &self.answer {
            json["answer"] = answer.as_str().into();
        }
        json
    }
}

/// What is asked. Its id is made of all three parts, so an answer carries over to another file only where the same
/// words in the same cell raise the same guess.
#[derive(Clone, Copy)]
pub struct Topic<'a> {
    pub kind: &'static str,
    pub at: Address,
    pub words: &'a str,
}

pub type Wording = (Message, Vec<(String, Message)>);

pub fn choice(key: &str, label: impl Into<Message>) -> (String, Message) {
    (key.into(), label.into())
}

const LEAVE_OUT: Text = t("Leave it out");

pub fn leave_out() -> (String, Message) {
    choice(IGNORE, LEAVE_OUT)
}

pub fn count_or_not(question: impl Into<Message>) -> Wording {
    (question.into(), vec![choice(COUNT, t("Count it")), leave_out()])
}

/// A question that can only be acknowledged. The cure is another answer, or a change to the sheet.
pub fn confirm(question: impl Into<Message>) -> Wording {
    (question.into(), vec![choice("confirm", t("It is read rightly"))])
}

/// A doubt's kind and cell, and the fingerprint of its words.
type Key = (&'static str, Address, u32);

/// What all cases of a file share.
#[derive(Debug, Default)]
pub struct Book {
    pub names: Vec<Arc<str>>,
    pub answers: Answers,
    /// The rows of a list raise the same doubts, and share them.
    asked: RwLock<HashMap<Key, Arc<Doubt>>>,
}

impl Book {
    pub fn new(names: Vec<Arc<str>>, answers: Answers) -> Book {
        Book { names, answers, asked: RwLock::default() }
    }

    pub fn name(&self, at: Address) -> Arc<str> {
        self.names.get(at.sheet as usize).cloned().unwrap_or_default()
    }
}

/// The questions that one reading has met.
#[derive(Clone, Debug)]
pub struct Log {
    pub(crate) book: Arc<Book>,
    pub open: Vec<Arc<Doubt>>,
    /// Those that were answered, and those that the sheet left no doubt about but a user may decide otherwise.
    pub settled: Vec<Arc<Doubt>>,
}

impl Log {
    pub(crate) fn new(book: &Arc<Book>) -> Log {
        Log { book: book.clone(), open: vec![], settled: vec![] }
    }

    /// Raises a doubt, unless it has been answered. Returns the choice to go on with.
    pub(crate) fn ask(&mut self, topic: Topic, assumed: &str, wording: impl FnOnce() -> Wording) -> String {
        self.decide(topic, assumed, false, wording)
    }

    pub(crate) fn decide(
        &mut self,
        topic: Topic,
        assumed: &str,
        is_sure: bool,
        wording: impl FnOnce() -> Wording,
    ) -> String {
        let (book, Topic { kind, at, words }) = (&self.book, topic);
        let key = (kind, at, fingerprint([words, assumed]));
        let known = book.asked.read().ok().and_then(|asked| asked.get(&key).cloned());
        let doubt = known.unwrap_or_else(|| {
            let (id, (question, choices)) = (format!("{kind}:{}!{at}:{:08x}", at.sheet + 1, key.2), wording());
            let answer = book
                .answers
                .chosen
                .get(&id)
                .filter(|answer| choices.iter().any(|choice| choice.0 == **answer))
                .cloned();
            let doubt =
                Arc::new(Doubt { id, sheet: book.name(at), question, choices, assumed: assumed.into(), answer, at });
            // What one row of a long list asks is not worth keeping.
            book.asked
                .write()
                .into_iter()
                .filter(|asked| asked.len() < 10_000)
                .for_each(|mut asked| _ = asked.insert(key, doubt.clone()));
            doubt
        });
        let taken = doubt.taken().to_owned();
        add(if is_sure || doubt.answer.is_some() { &mut self.settled } else { &mut self.open }, doubt);
        taken
    }

    pub(crate) fn absorb(&mut self, other: &Log) {
        other.open.iter().for_each(|doubt| add(&mut self.open, doubt.clone()));
        other.settled.iter().for_each(|doubt| add(&mut self.settled, doubt.clone()));
    }
}

fn add(list: &mut Vec<Arc<Doubt>>, doubt: Arc<Doubt>) {
    if list.len() < MOST_DOUBTS && list.iter().all(|known| known.id != doubt.id) {
        list.push(doubt);
    }
}
