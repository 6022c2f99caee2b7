//! The functions, lists and constants in a file, and which of them is the start-up.

use std::{
    collections::{HashMap, HashSet},
    fmt,
};

use super::{
    at,
    names::{self, Call},
    tokens::{Kind, Token},
    values::{Constants, Scope, items},
};
use crate::Result;

/// Each makes what follows it run any number of times.
pub const GUARDS: [&str; 13] = [
    "if", "elif", "else", "for", "while", "do", "switch", "except", "and", "or", "&&", "||", "?",
];
/// Anything longer is no plain number.
const MAX_VALUE_TOKENS: usize = 8;

/// A function, a list, or the code outside all functions, which has no name.
pub struct Block<'a> {
    pub name: &'a str,
    pub line: u64,
    pub parameters: &'a [Token<'a>],
    pub body: &'a [Token<'a>],
    pub is_list: bool,
}

#[derive(Default)]
pub struct Outline<'a> {
    pub constants: Constants<'a>,
    pub blocks: Vec<Block<'a>>,
    /// For each name, the places in `blocks` that have it.
    places: HashMap<&'a str, Vec<usize>>,
    /// For each list, a line that changes it.
    changes: HashMap<&'a str, u64>,
}

impl<'a> Outline<'a> {
    pub fn of(file: &'a [Token<'a>]) -> Self {
        let mut outline = Self::default();
        outline.collect(file, "");
        let is_code =
            |token: &Token| !matches!(token.kind, Kind::Define | Kind::Macro) && token.text != ";";
        let body = &file[file.iter().position(is_code).unwrap_or_default()..];
        let is_list = matches!(body, [first, comma, ..]
            if comma.text == "," && outline.is_constant(std::slice::from_ref(first)));
        outline.add(
            "",
            body.first().map_or(1, |first| first.line),
            body,
            &[],
            is_list,
        );
        outline
    }

    pub fn named(&self, name: &str) -> impl Iterator<Item = &Block<'a>> {
        let places = self.places.get(name).into_iter().flatten();
        places.map(|&place| &self.blocks[place])
    }

    /// The one block that holds the start-up, and how many others hold commands or bytes.
    pub fn start_up(&self) -> Result<(&Block<'a>, usize)> {
        let ranked = Vec::from_iter(self.blocks.iter().filter_map(|block| {
            let has_bytes = self.has_bytes(block);
            let is_named = names::is_start_up(block.name) || block.name.is_empty() && has_bytes;
            (block.is_list || block.sends_commands()).then_some(((is_named, has_bytes), block))
        }));
        let top = ranked.iter().map(|(rank, _)| *rank).max();
        let best = ranked.iter().filter(|(rank, _)| Some(*rank) == top);
        let mut best = Vec::from_iter(best.map(|(_, block)| *block));
        if best.len() > 1 {
            let calls = best.iter().flat_map(|block| calls_in(block.body));
            let called =
                HashSet::<_>::from_iter(calls.filter_map(|(name, _)| own_function(name.text)));
            if best.iter().any(|block| !called.contains(block.name)) {
                best.retain(|block| !called.contains(block.name));
            }
        }
        best.sort_by_key(|block| block.line);
        match best[..] {
            [] => Err("no commands were found".into()),
            [one] => match self.changes.get(one.name).filter(|_| one.is_list) {
                Some(&line) => Err(at(
                    line,
                    format!("this changes `{}`. Put the result in the list", one.name),
                )),
                None => Ok((one, ranked.len() - 1)),
            },
            [one, other, ..] => Err(at(
                other.line,
                format!(
                    "the start-up may be {other}, or {one} at line {}. Keep only one",
                    one.line
                ),
            )),
        }
    }

    /// Whether the block is a list of numbers, or sends a number as a command.
    pub fn has_bytes(&self, block: &Block) -> bool {
        match block.is_list {
            true => self.holds_constant(block.body),
            false => (calls_in(block.body).iter()).any(|(name, arguments)| {
                matches!(call_of(name, arguments), (Some(Call::Command), values) if self.holds_constant(values))
            }),
        }
    }

    fn holds_constant(&self, list: &[Token]) -> bool {
        items(list).any(|item| match &item[0] {
            first if first.kind == Kind::Group => self.holds_constant(&first.inner),
            _ => self.is_constant(&item[..1]),
        })
    }

    fn is_constant(&self, item: &[Token]) -> bool {
        item[0].kind == Kind::Bytes || self.constants.number(item, &Scope::new()).is_ok()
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
        let (member, is_plain) = (names::member(name.text), from[0].text == "=");
        let is_indexed = before.last()?.is_group("[");
        if !is_plain || is_indexed && !value[0].is_group("{") && value[0].kind != Kind::Bytes {
            self.changes.insert(member, name.line);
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

impl Block<'_> {
    pub fn sends_commands(&self) -> bool {
        sends_commands(self.body)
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

pub fn is_assignment(token: &Token) -> bool {
    let is_comparison = matches!(token.text, "==" | "!=" | "<=" | ">=");
    token.kind == Kind::Mark
        && !is_comparison
        && (token.text.ends_with('=') || matches!(token.text, "++" | "--"))
}

/// The name under which this file would define a function that is called so.
pub fn own_function(call: &str) -> Option<&str> {
    let name = ["self.", "this->"]
        .iter()
        .find_map(|own| call.strip_prefix(own))
        .unwrap_or(call);
    (name == names::member(name)).then_some(name)
}

/// What a call does, and its values. `write(0xAE, OLED_CMD)` says it with an argument.
pub fn call_of<'a, 'b>(
    name: &Token,
    arguments: &'a [Token<'b>],
) -> (Option<Call>, &'a [Token<'b>]) {
    let flag = |word: &Token, comma: &Token| {
        let is_flag =
            comma.text == "," && !word.text.contains(char::is_lowercase) && word.text.len() > 2;
        names::call(word.text).filter(|call| is_flag && matches!(call, Call::Command | Call::Data))
    };
    match (names::call(name.text), arguments) {
        (None, [word, comma, values @ ..] | [values @ .., comma, word])
            if flag(word, comma).is_some() =>
        {
            (flag(word, comma), values)
        }
        (call, _) => (call, arguments),
    }
}

/// The name and the arguments of the call that `tokens` start with.
pub fn call_at<'a, 'b>(tokens: &'a [Token<'b>]) -> Option<(&'a Token<'b>, &'a [Token<'b>])> {
    let [name, arguments, ..] = tokens else {
        return None;
    };
    let is_name = name.kind == Kind::Word
        && !GUARDS.contains(&name.text)
        && !matches!(name.text, "in" | "return");
    (is_name && arguments.is_group("(")).then_some((name, &arguments.inner))
}

/// The tokens in the function's definition that `tokens` start with.
fn function_len(tokens: &[Token]) -> Option<usize> {
    call_at(tokens)?;
    // There may be a `const` or a `-> None` between.
    let is_filler = |token: &&Token| matches!(token.text, "const" | "-" | ">" | "None");
    let len = 3 + tokens[2..].iter().take_while(is_filler).count();
    tokens.get(len - 1)?.is_group("{").then_some(len)
}

/// The tokens in the list that `tokens` start with. An operator after it counts, and so spoils it.
fn list_len(before: Option<&Token>, tokens: &[Token]) -> Option<usize> {
    let first = &tokens[0];
    let is_operand = before.is_none_or(|token| {
        !matches!(token.kind, Kind::Word | Kind::Group) || matches!(token.text, "in" | "return")
    });
    let len = match (first.kind, first.text) {
        (Kind::Bytes, _) => tokens
            .iter()
            .take_while(|token| token.kind == Kind::Bytes)
            .count(),
        (Kind::Group, "{")
            if before.map_or(
                items(&first.inner).count() > 1 && !sends_commands(&first.inner),
                is_assignment,
            ) =>
        {
            1
        }
        (Kind::Group, "[") if is_operand => 1,
        (Kind::Group, "(") if is_operand && items(&first.inner).count() > 1 => 1,
        _ => return None,
    };
    let is_changed = tokens
        .get(len)
        .is_some_and(|next| matches!(next.text, "+" | "*" | "[" | "if"));
    Some(len + usize::from(is_changed))
}

fn is_transfer(name: &Token, arguments: &Token) -> bool {
    arguments.is_group("(")
        && matches!(
            call_of(name, &arguments.inner).0,
            Some(Call::Command | Call::Data)
        )
}

fn sends_commands(tokens: &[Token]) -> bool {
    (calls_in(tokens).iter())
        .any(|(name, arguments)| call_of(name, arguments).0 == Some(Call::Command))
}

/// The calls that `tokens` make themselves, and not in what they define.
fn calls_in<'a, 'b>(tokens: &'a [Token<'b>]) -> Vec<(&'a Token<'b>, &'a [Token<'b>])> {
    let (mut calls, mut index) = (Vec::new(), 0);
    while let Some(token) = tokens.get(index) {
        let defined = definition_len(tokens, index);
        if defined.is_none() {
            calls.extend(call_at(&tokens[index..]));
            calls.extend(calls_in(&token.inner));
        }
        index += defined.unwrap_or(1);
    }
    calls
}

/// The tokens from `index` on that only define or declare something.
pub fn definition_len(tokens: &[Token], index: usize) -> Option<usize> {
    match &tokens[index..] {
        [
            Token {
                kind: Kind::Define | Kind::Macro,
                ..
            },
            ..,
        ] => Some(1),
        [Token { text: "=", .. }, list, ..] if list.is_group("{") => Some(2),
        [Token { text: "void", .. }, rest @ ..] if call_at(rest).is_some() => {
            Some(1 + function_len(rest).unwrap_or(2))
        }
        from => function_len(from),
    }
}
