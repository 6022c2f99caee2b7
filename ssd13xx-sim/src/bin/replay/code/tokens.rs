//! Splitting C or Python into tokens, nested by their brackets. Python's indented blocks become
//! braces, and its line ends semicolons, so that the rest need know only one language.

use super::names::{self, Call};

/// Deeper brackets are plain marks, which keeps recursion over the tokens shallow.
const MAX_DEPTH: usize = 64;
const CONDITIONALS: [&str; 6] = ["if", "ifdef", "ifndef", "elif", "else", "endif"];
const PYTHON_BLOCKS: [&str; 12] = [
    "def", "async", "class", "if", "elif", "else", "for", "while", "try", "except", "with", "case",
];

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// A name, with any `self.` or the like.
    Word,
    Number,
    /// A string of bytes, without its quotes.
    Bytes,
    /// Brackets. The text is the opening one.
    Group,
    /// A `#define`, which holds its name and the rest of its line.
    Define,
    /// The same with parameters.
    Macro,
    /// `#if` and its kin. The text is the keyword.
    Conditional,
    /// A comment that seems to hide code.
    Doubtful,
    Mark,
}

pub struct Token<'a> {
    pub line: u64,
    pub kind: Kind,
    pub text: &'a str,
    pub inner: Vec<Token<'a>>,
}

impl<'a> Token<'a> {
    fn new(line: u64, kind: Kind, text: &'a str) -> Self {
        Self {
            line,
            kind,
            text,
            inner: Vec::new(),
        }
    }

    pub fn is_define(&self) -> bool {
        matches!(self.kind, Kind::Define | Kind::Macro)
    }

    pub fn is_group(&self, bracket: &str) -> bool {
        self.kind == Kind::Group && self.text == bracket
    }
}

struct Lexer<'a> {
    line: u64,
    is_python: bool,
    has_endif: bool,
    /// The file, then each unfinished group in it. One of Python's blocks has its first line's indent.
    open: Vec<(Token<'a>, Option<usize>)>,
    /// The indent and the first word of the latest line that starts outside brackets.
    statement: (usize, &'a str),
}

pub fn split(text: &str) -> Vec<Token<'_>> {
    let has_def = text
        .lines()
        .any(|line| line.trim_start().starts_with("def "));
    let mut lexer = Lexer {
        line: 1,
        is_python: has_def || ![");", "};", "];"].iter().any(|end| text.contains(end)),
        has_endif: text.contains("endif"),
        open: Vec::new(),
        statement: (0, ""),
    };
    lexer.begin(Kind::Group, "", None);
    let mut rest = text;
    lexer.start_line(rest);
    while !rest.is_empty() {
        let (read, after) = rest.split_at(lexer.read(rest));
        lexer.line += read.matches('\n').count() as u64;
        rest = after;
        if read == "\n" {
            lexer.start_line(rest);
        }
    }
    while lexer.open.len() > 1 {
        lexer.abandon();
    }
    lexer.open.remove(0).0.inner
}

impl<'a> Lexer<'a> {
    /// Takes one token, comment or space from `rest`, and returns its length.
    fn read(&mut self, rest: &'a str) -> usize {
        let first = rest.chars().next().unwrap_or_default();
        let line = || rest.split('\n').next().unwrap_or_default();
        let (kind, len) = match first {
            '\n' => {
                self.end_line();
                return 1;
            }
            '\\' if rest.starts_with("\\\n") => return 2,
            '#' => return self.read_directive(line()),
            '/' if rest.starts_with("/*") => match rest[2..].find("*/") {
                Some(len) => return len + 4,
                None => (Kind::Doubtful, rest.len()),
            },
            '/' if rest.starts_with("//") && !self.is_division() => {
                match self.hides_call(line()) || hides_next_line(rest) {
                    true => (Kind::Doubtful, line().len()),
                    false => return line().len(),
                }
            }
            '(' | '[' | '{' if self.open.len() < MAX_DEPTH => {
                self.begin(Kind::Group, &rest[..1], None);
                return 1;
            }
            ')' | ']' | '}' if self.is_closed_by(first) => {
                self.end();
                return 1;
            }
            '"' | '\'' => return self.read_string(rest, 0),
            'b' if rest[1..].starts_with(['"', '\'']) => return self.read_string(rest, 1),
            '0'..='9' => (Kind::Number, span(rest, |c| is_in_word(c) || c == '.')),
            _ if is_in_word(first) => (Kind::Word, word_len(rest)),
            _ if first.is_whitespace() || first == '\u{FEFF}' => return first.len_utf8(),
            // In Python, only the end of the line ends an `if`.
            ';' if self.is_python => return 1,
            _ => (Kind::Mark, operator_len(rest).unwrap_or(first.len_utf8())),
        };
        self.push(kind, &rest[..len]);
        len
    }

    /// Whatever else starts with `#` is a comment of Python's, or of no interest.
    fn read_directive(&mut self, line: &'a str) -> usize {
        let after = line[1..].trim_start();
        let (keyword, rest) = after.split_at(span(after, is_in_word));
        let is_tight = after.len() + 1 == line.len();
        if keyword == "define" && (is_tight || !self.is_python) && self.open.len() < MAX_DEPTH {
            let kind = match rest.trim_start().trim_start_matches(is_in_word) {
                after_name if after_name.starts_with('(') => Kind::Macro,
                _ => Kind::Define,
            };
            self.begin(kind, keyword, None);
            return line.len() - rest.len();
        }
        if CONDITIONALS.contains(&keyword) && (self.has_endif || is_tight && !line.contains(':')) {
            self.push(Kind::Conditional, keyword);
        }
        line.len()
    }

    fn read_string(&mut self, rest: &'a str, prefix: usize) -> usize {
        let single = &rest[prefix..=prefix];
        let is_long = rest[prefix..].starts_with(&single.repeat(3));
        let quote = &rest[prefix..prefix + if is_long { 3 } else { 1 }];
        let body = &rest[prefix + quote.len()..];
        let mut is_escaped = false;
        let end = body.char_indices().find(|&(at, character)| {
            let ends = body[at..].starts_with(quote) || (character == '\n' && !is_long);
            let was_escaped = is_escaped;
            is_escaped = !was_escaped && character == '\\';
            ends && !was_escaped
        });
        let (content, after) = body.split_at(end.map_or(body.len(), |(at, _)| at));
        let unread = after.strip_prefix(quote);
        let len = rest.len() - unread.unwrap_or(after).len();
        match unread {
            None => self.push(Kind::Doubtful, &rest[..len]),
            Some(_) if prefix > 0 || content.starts_with("\\x") => self.push(Kind::Bytes, content),
            Some(_) => self.push(Kind::Mark, &rest[..len]),
        }
        len
    }

    /// Whether `//` here could be Python's operator.
    fn is_division(&mut self) -> bool {
        let last = self.innermost().inner.last().map(|token| token.kind);
        let follows_value = matches!(last, Some(Kind::Word | Kind::Number | Kind::Group));
        self.is_python && follows_value && matches!(self.innermost().text, "(" | "[")
    }

    /// Copying from a PDF can join lines, which puts a call in the comment of the one before.
    fn hides_call(&mut self, comment: &str) -> bool {
        let last_line = self.innermost().inner.last().map(|token| token.line);
        last_line == Some(self.line)
            && comment.split_inclusive(");").any(|part| {
                let before = part
                    .strip_suffix(");")
                    .and_then(|part| part.rsplit_once('('));
                let words = before.map(|(words, _)| words.trim_matches(['/', ' ', '\t']));
                let name = words.and_then(|words| words.rsplit_once(' '));
                name.is_some_and(|(_, name)| names::call(name) == Some(Call::Command))
            })
    }

    fn start_line(&mut self, rest: &'a str) {
        let code = rest.trim_start_matches(|c: char| c.is_whitespace() && c != '\n');
        let indent = rest[..rest.len() - code.len()].chars().count();
        if code.starts_with(['\n', '#']) {
            return;
        }
        while self
            .open
            .last()
            .is_some_and(|(_, start)| Some(indent) <= *start)
        {
            self.end();
        }
        if !self.is_in_brackets() {
            self.statement = (indent, &code[..span(code, is_in_word)]);
        }
    }

    fn end_line(&mut self) {
        if let Some(depth) = self.open.iter().position(|(token, _)| token.is_define()) {
            while self.open.len() > depth {
                self.abandon();
            }
        }
        if self.is_in_brackets() {
            return;
        }
        let (indent, keyword) = self.statement;
        let may_open = PYTHON_BLOCKS.contains(&keyword) && self.open.len() < MAX_DEPTH;
        if (self
            .innermost()
            .inner
            .pop_if(|last| may_open && last.text == ":"))
        .is_some()
        {
            self.begin(Kind::Group, "{", Some(indent));
        } else if self.is_python {
            self.push(Kind::Mark, ";");
        }
    }

    fn is_in_brackets(&self) -> bool {
        matches!(self.open[..], [_, .., (_, None)])
    }

    fn is_closed_by(&mut self, bracket: char) -> bool {
        self.is_in_brackets()
            && matches!(
                (self.innermost().text, bracket),
                ("(", ')') | ("[", ']') | ("{", '}')
            )
    }

    fn innermost(&mut self) -> &mut Token<'a> {
        &mut self.open.last_mut().expect("the file stays open").0
    }

    fn begin(&mut self, kind: Kind, text: &'a str, indent: Option<usize>) {
        self.open.push((Token::new(self.line, kind, text), indent));
    }

    fn end(&mut self) {
        let ended = self.open.pop().map(|(token, _)| token);
        self.innermost().inner.extend(ended);
    }

    fn push(&mut self, kind: Kind, text: &'a str) {
        self.begin(kind, text, None);
        self.end();
    }

    /// Ends a group that may lack its closing bracket, which then spoils it as a list of bytes.
    fn abandon(&mut self) {
        if self.is_in_brackets() && self.innermost().kind == Kind::Group {
            let group = self.innermost();
            let mark = Token::new(group.line, Kind::Mark, "a bracket that is not closed");
            group.inner.push(mark);
        }
        self.end();
    }
}

/// Whether a backslash carries the comment that `text` starts with over a line of code. After a
/// byte that is not ASCII, it is half of a Shift JIS character.
fn hides_next_line(text: &str) -> bool {
    let mut lines = text.lines().map(str::trim_start);
    matches!(lines.next().map(str::as_bytes), Some([.., ..0x80, b'\\']))
        && (lines.next()).is_some_and(|next| !next.is_empty() && !next.starts_with("//"))
}

fn is_in_word(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

fn span(text: &str, is_inside: impl Fn(char) -> bool) -> usize {
    text.len() - text.trim_start_matches(is_inside).len()
}

fn word_len(text: &str) -> usize {
    let mut rest = text;
    loop {
        rest = rest.trim_start_matches(is_in_word);
        let member = [".", "->", "::"]
            .iter()
            .find_map(|mark| rest.strip_prefix(mark));
        match member.filter(|member| member.starts_with(is_in_word)) {
            Some(member) => rest = member,
            None => return text.len() - rest.len(),
        }
    }
}

fn operator_len(text: &str) -> Option<usize> {
    match text.as_bytes() {
        [b'<', b'<', b'=', ..] | [b'>', b'>', b'=', ..] => Some(3),
        [first, b'=', ..] if b"=!<>|&^+-*/%".contains(first) => Some(2),
        [first, second, ..] if first == second && b"&|+-".contains(first) => Some(2),
        _ => None,
    }
}
