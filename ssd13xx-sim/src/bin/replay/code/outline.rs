//! The functions, lists and constants in a file, and which of them is the start-up.

use std::{
    collections::{HashMap, HashSet},
    error::Error,
    fmt,
};

use super::{
    at,
    names::{self, Call},
    syntax::{
        call_of, calls_in, function_len, is_assignment, is_transfer, list_len, own_function,
        sends_commands, words_in,
    },
    tokens::{Kind, Token},
    values::{Constants, Scope, items},
};
use crate::Result;

/// Anything longer is no plain number.
const MAX_VALUE_TOKENS: usize = 8;

/// A function, a list, or the code outside all functions, which has no name.
pub struct Block<'a> {
    pub name: &'a str,
    pub line: u64,
    pub parameters: &'a [Token<'a>],
    pub body: &'a [Token<'a>],
    pub is_list: bool,
    /// Whether it has a call that sends a command.
    pub sends_commands: bool,
}

#[derive(Default)]
pub struct Outline<'a> {
    pub constants: Constants<'a>,
    blocks: Vec<Block<'a>>,
    /// For each name, the places in `blocks` that have it.
    places: HashMap<&'a str, Vec<usize>>,
    /// For each list, a line that changes it.
    changes: HashMap<&'a str, u64>,
    /// For each list, the name of a copy of it.
    copies: HashMap<&'a str, &'a str>,
}

impl<'a> Outline<'a> {
    pub fn of(file: &'a [Token<'a>]) -> Self {
        let mut outline = Self::default();
        outline.collect(file, "");
        let start = file
            .iter()
            .position(|token| !token.is_define() && token.text != ";");
        let body = &file[start.unwrap_or_default()..];
        let is_list =
            matches!(body, [_, comma, ..] if comma.text == "," && outline.is_constant(body));
        let line = body.first().map_or(1, |first| first.line);
        outline.add("", line, body, &[], is_list);

        // A start-up may leave every command to the functions that it calls.
        let senders =
            (outline.candidates()).filter(|block| !block.is_list && outline.has_bytes(block));
        let senders = HashSet::<_>::from_iter(senders.map(|block| block.name));
        for block in &mut outline.blocks {
            block.sends_commands |=
                names::is_start_up(block.name) && block.callees().any(|one| senders.contains(one));
        }
        outline
    }

    pub fn named(&self, name: &str) -> impl Iterator<Item = &Block<'a>> {
        let places = self.places.get(name).into_iter().flatten();
        places.map(|&place| &self.blocks[place])
    }

    /// The blocks that hold commands or bytes.
    pub fn candidates(&self) -> impl Iterator<Item = &Block<'a>> {
        self.blocks
            .iter()
            .filter(|block| block.is_list || block.sends_commands)
    }

    /// The only candidate that is named as a start-up, or else the only one with numbers.
    pub fn start_up(&self) -> Result<&Block<'a>> {
        let ranked = Vec::from_iter(self.candidates().map(|block| {
            let has_bytes = self.has_bytes(block);
            let is_named = names::is_start_up(block.name) || block.name.is_empty() && has_bytes;
            ((is_named, has_bytes), block)
        }));
        let top = ranked.iter().map(|(rank, _)| *rank).max();
        let best = ranked.iter().filter(|(rank, _)| Some(*rank) == top);
        let mut best = Vec::from_iter(best.map(|(_, block)| *block));
        let called = HashSet::<_>::from_iter(best.iter().flat_map(|block| block.callees()));
        if best.iter().any(|block| !called.contains(block.name)) {
            best.retain(|block| !called.contains(block.name));
        }
        best.sort_by_key(|block| block.line);
        match best[..] {
            [] => Err("no commands were found".into()),
            [one] => match self.change_of(one.name).filter(|_| one.is_list) {
                Some(&line) => Err(at(
                    line,
                    format!("this changes `{}`. Put the result in the list", one.name),
                )),
                None => Ok(one),
            },
            [one, other, ..] => Err(one.or_else(other)),
        }
    }

    fn change_of(&self, list: &str) -> Option<&u64> {
        (self.changes.get(list)).or_else(|| self.changes.get(self.copies.get(list)?))
    }

    /// The functions that use `list`, and every name in them.
    pub fn names_beside(&self, list: &Block) -> HashSet<&'a str> {
        let functions =
            (self.blocks.iter()).filter(|block| !block.is_list && !block.name.is_empty());
        let names = functions.map(|block| [words_in(block.body), vec![block.name]].concat());
        (names.filter(|names| names.contains(&list.name)).flatten()).collect()
    }

    pub fn has_bytes(&self, block: &Block) -> bool {
        self.count_constants(block) > 0
    }

    /// The numbers that the block lists, or sends as commands itself.
    pub fn count_constants(&self, block: &Block) -> usize {
        if block.is_list {
            return self.count_in(block.body);
        }
        let calls = calls_in(block.body)
            .into_iter()
            .map(|(name, arguments)| call_of(name, arguments));
        let commands = calls.filter(|(call, _)| *call == Some(Call::Command));
        commands.map(|(_, values)| self.count_in(values)).sum()
    }

    fn count_in(&self, list: &[Token]) -> usize {
        let count = |item: &[Token]| match item[0].kind {
            Kind::Group => self.count_in(&item[0].inner),
            _ => self.is_constant(item).into(),
        };
        items(list).map(count).sum()
    }

    /// Whether `item` starts with one.
    fn is_constant(&self, item: &[Token]) -> bool {
        item[0].kind == Kind::Bytes || self.constants.number(&item[..1], &Scope::new()).is_ok()
    }

    fn add(
        &mut self,
        name: &'a str,
        line: u64,
        body: &'a [Token<'a>],
        parameters: &'a [Token<'a>],
        is_list: bool,
    ) {
        let name = names::member(name);
        self.places.entry(name).or_default().push(self.blocks.len());
        self.blocks.push(Block {
            name,
            line,
            parameters,
            body,
            is_list,
            sends_commands: sends_commands(body),
        });
    }

    /// A list with no name of its own takes `owner`'s.
    fn collect(&mut self, tokens: &'a [Token<'a>], owner: &'a str) {
        let (mut index, mut target) = (0, owner);
        while let Some(token) = tokens.get(index) {
            let (before, from) = tokens.split_at(index);
            index += 1;
            match (token.kind, &token.inner[..]) {
                (Kind::Define, [name, value @ ..]) => {
                    self.constants.define(name, Some(value));
                    if !calls_in(value).is_empty() {
                        self.add(name.text, name.line, value, &[], false);
                    }
                    self.collect(value, name.text);
                }
                (Kind::Macro, [name, parameters, body @ ..]) => {
                    self.add(name.text, name.line, body, &parameters.inner, false)
                }
                _ if is_assignment(token) => target = self.assign(before, from).unwrap_or(owner),
                _ if token.text == ";" => target = owner,
                _ => {
                    if let Some((list, "append" | "extend" | "insert")) =
                        token.text.rsplit_once('.')
                    {
                        self.changes.insert(names::member(list), token.line);
                    }
                    if let Some(len) = function_len(from) {
                        self.add(
                            token.text,
                            token.line,
                            &from[len - 1].inner,
                            &from[1].inner,
                            false,
                        );
                        self.collect(&from[len - 1].inner, token.text);
                        index += len - 1;
                    } else if let Some(len) = list_len(before.last(), from) {
                        let has_calls = sends_commands(&from[..1]);
                        self.add(target, token.line, &from[..len], &[], !has_calls);
                        index += len - 1;
                    } else if !before.last().is_some_and(|name| is_transfer(name, token)) {
                        self.collect(&token.inner, target);
                    }
                }
            }
        }
    }

    /// Takes note of the assignment that `from` starts with, and returns the name that it sets.
    fn assign(&mut self, before: &'a [Token<'a>], from: &'a [Token<'a>]) -> Option<&'a str> {
        let mut nearby = before
            .iter()
            .rev()
            .take(3)
            .take_while(|token| token.kind != Kind::Mark);
        let name = nearby.find(|token| token.kind == Kind::Word && token.text != "PROGMEM")?;
        let value = items(&from[1..from.len().min(MAX_VALUE_TOKENS)]).next()?;
        // Python's `A, B = 1, 2` and `C = 1, 2` are not as C's `A = 1, B = 2`.
        let is_tuple = matches!(&from[1 + value.len()..], [comma, next, ..] if comma.text == "," && next.kind == Kind::Number);
        let (member, is_plain) = (names::member(name.text), from[0].text == "=" && !is_tuple);
        let is_indexed = before.last()?.is_group("[");
        if !is_plain || is_indexed && !value[0].is_group("{") && value[0].kind != Kind::Bytes {
            self.changes.insert(member, name.line);
        }
        if let [function, arguments] = value
            && let ("bytearray" | "list", [list]) = (function.text, &arguments.inner[..])
        {
            self.copies.insert(names::member(list.text), member);
        }
        // A name in lower case is a variable, which may be set in ways that can't be seen here.
        if member
            .trim_start_matches('_')
            .starts_with(char::is_uppercase)
        {
            self.constants
                .define(name, (is_plain && !is_indexed).then_some(value));
        }
        Some(name.text)
    }
}

impl<'a> Block<'a> {
    /// The names that this file would give to the functions that it calls.
    fn callees(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        (calls_in(self.body).into_iter()).filter_map(|(name, _)| own_function(name.text))
    }

    /// The error for two candidates.
    pub fn or_else(&self, other: &Block) -> Box<dyn Error> {
        let reason = format!(
            "the start-up may be {other}, or {self} at line {}, or both. Keep only one list or \
             one run of calls, with all of its commands",
            self.line
        );
        at(other.line, reason)
    }
}

impl fmt::Display for Block<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.name, self.is_list) {
            ("", true) => write!(f, "the list"),
            ("", false) => write!(f, "the calls"),
            (name, _) => write!(f, "`{name}`"),
        }
    }
}
