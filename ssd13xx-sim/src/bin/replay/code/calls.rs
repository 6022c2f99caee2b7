//! Following a start-up that makes a call for each byte or command.

use super::{
    Step, at, check_certain,
    names::{self, Call},
    outline::{Block, Outline},
    syntax::{GUARDS, call_at, call_of, definition_len, is_assignment, own_function},
    tokens::{Kind, Token},
    values::{Scope, items},
};
use crate::Result;

/// Functions that call each other could otherwise take any time.
const MAX_TOKENS_FOLLOWED: usize = 200_000;
const MAX_NESTING: usize = 32;
/// A call that sends commands sends fewer than this, so a higher number is no count of them.
const MAX_COUNT: u8 = 0x80;

struct Follower<'a> {
    outline: &'a Outline<'a>,
    steps: Vec<Step>,
    has_sent: bool,
    /// A call that may have sent anything, which is an error if more bytes follow.
    unknown: Option<&'a Token<'a>>,
    /// A `return` or `goto` that may pass over the rest of the current function.
    exit: Guard<'a>,
    /// The name whose address has turned out to be the device's.
    device: &'a str,
    tokens_left: usize,
    nesting: usize,
}

/// The `if`, loop or expression that decides whether code runs.
type Guard<'a> = Option<&'a Token<'a>>;

pub fn follow<'a>(outline: &'a Outline<'a>, block: &'a Block<'a>) -> Result<Vec<Step>> {
    let mut follower = Follower {
        outline,
        steps: Vec::new(),
        has_sent: false,
        unknown: None,
        exit: None,
        device: "",
        tokens_left: MAX_TOKENS_FOLLOWED,
        nesting: 0,
    };
    follower.enter(block, &[], None)?;
    Ok(follower.steps)
}

impl<'a> Follower<'a> {
    fn enter(
        &mut self,
        function: &'a Block<'a>,
        values: &[Option<f64>],
        guard: Guard<'a>,
    ) -> Result<()> {
        // C has the type first, and Python after a colon.
        let names = items(function.parameters).filter_map(|parameter| {
            let declared = parameter
                .iter()
                .take_while(|token| !matches!(token.text, ":" | "="));
            declared.filter(|token| token.kind == Kind::Word).last()
        });
        let names = Vec::from_iter(names.map(|name| name.text).filter(|name| *name != "self"));
        let value = |place: usize| (values.len() == names.len()).then(|| values[place])?;
        let mut scope = Scope::from_iter(names.iter().copied().zip((0..).map(value)));
        let exit = self.exit;
        let outcome = self.walk(function.body, &mut scope, guard);
        self.exit = exit;
        outcome
    }

    /// Follows a function if it can be, and otherwise leaves no trace of it.
    fn try_to_enter(
        &mut self,
        function: &'a Block<'a>,
        values: &[Option<f64>],
        guard: Guard<'a>,
    ) -> bool {
        let before = (self.steps.len(), self.nesting, self.unknown);
        let is_clear = function.sends_commands
            && self.enter(function, values, guard).is_ok()
            && self.unknown.is_none();
        if !is_clear {
            self.steps.truncate(before.0);
            (_, self.nesting, self.unknown) = before;
        }
        is_clear
    }

    fn walk(
        &mut self,
        tokens: &'a [Token<'a>],
        scope: &mut Scope<'a>,
        outer: Guard<'a>,
    ) -> Result<()> {
        self.nesting += 1;
        let (mut index, mut is_value, mut statement, mut conditionals) =
            (0, false, None, Vec::new());
        while let Some(token) = tokens.get(index) {
            if self.tokens_left == 0 || self.nesting > MAX_NESTING {
                return Err(at(
                    token.line,
                    "too much code leads here. Keep only the start-up",
                ));
            }
            self.tokens_left -= 1;
            let (before, after) = (tokens[..index].last(), &tokens[index + 1..]);
            if let Some(len) = definition_len(tokens, index) {
                let before = before.map_or(";", |before| before.text);
                // With no type or `def` before it, `name(…) {…}` may be a macro's loop.
                if call_at(&tokens[index..]).is_none() || !matches!(before, ";" | "{" | "with") {
                    index += len;
                    continue;
                }
                statement = Some(token);
            }
            let guard = (outer.or(conditionals.first().copied()).or(statement)).or(self.exit);
            if let Some((name, arguments)) = call_at(&tokens[index..]) {
                // Python may have the `if` or the `for` afterwards.
                let later = (after.get(1))
                    .filter(|next| matches!(next.text, "if" | "for") && next.line == name.line);
                self.call(name, arguments, scope, guard.or(later))?;
                index += 2;
                continue;
            }
            match (token.kind, token.text) {
                (Kind::Conditional, "endif") => drop(conditionals.pop()),
                (Kind::Conditional, "else" | "elif")
                    if self.has_sent && conditionals.is_empty() =>
                {
                    check_certain(token)?
                }
                (Kind::Conditional, "else" | "elif") if !conditionals.is_empty() => {}
                (Kind::Conditional, _) => conditionals.push(token),
                (Kind::Doubtful, _) => check_certain(token)?,
                (Kind::Group, "{") => {
                    self.walk(&token.inner, scope, guard)?;
                    (is_value, statement) = (false, None);
                }
                (Kind::Group, _) => self.walk(&token.inner, scope, guard.or(Some(token)))?,
                (Kind::Mark, ";") => (is_value, statement) = (false, None),
                (_, word) if GUARDS.contains(&word) => statement = statement.or(Some(token)),
                (_, "return" | "goto") => {
                    is_value = token.text == "return"
                        && after.first().is_some_and(|next| next.text != ";");
                    match guard {
                        // `if (failed) return error;`
                        Some(_) if is_value => self.skip(token),
                        None if call_at(after).is_some() => {}
                        _ => self.exit = self.exit.or(Some(token)),
                    }
                }
                _ if is_assignment(token) => {
                    is_value = true;
                    // The parameter no longer has the value that it was given.
                    for beside in before.into_iter().chain(after.first()) {
                        scope.entry(beside.text).and_modify(|value| *value = None);
                    }
                }
                (Kind::Number, word)
                    if word.contains(['x', 'X']) && !is_value && guard.is_none() =>
                {
                    return Err(at(token.line, format!("`{word}` is in no call")));
                }
                (Kind::Word, word) if !is_value && self.may_send(before, word, after) => {
                    self.call(token, &[], scope, guard)?;
                }
                _ => {}
            }
            index += 1;
        }
        self.nesting -= 1;
        Ok(())
    }

    /// Whether a word with no brackets may send bytes: a macro, or a register as in `SPDR = 0x81`.
    fn may_send(&self, before: Option<&Token>, word: &str, after: &[Token]) -> bool {
        let is_declared =
            before.is_some_and(|token| token.kind == Kind::Word && !GUARDS.contains(&token.text));
        let is_suspect =
            self.has_sent && !is_declared && !names::member(word).contains(char::is_lowercase);
        let is_defined = self.outline.constants.has(word);
        match after {
            [Token { text: "=", .. }, value, ..] => is_suspect && value.text.starts_with("0x"),
            [Token { text: ";", .. }, ..] if !is_defined => is_suspect,
            _ => {
                is_defined
                    && self
                        .outline
                        .named(word)
                        .take(1)
                        .any(|one| one.sends_commands)
            }
        }
    }

    fn skip(&mut self, name: &Token) {
        self.steps.push(Step::Skipped(name.line, name.text.into()));
    }

    fn call(
        &mut self,
        name: &'a Token<'a>,
        arguments: &'a [Token<'a>],
        scope: &mut Scope<'a>,
        guard: Guard<'a>,
    ) -> Result<()> {
        let (outline, (call, values)) = (self.outline, call_of(name, arguments));
        let numbers =
            Vec::from_iter(items(values).map(|item| outline.constants.number(item, scope).ok()));
        let defined = own_function(name.text)
            .into_iter()
            .flat_map(|name| outline.named(name));
        let defined = Vec::from_iter(defined.filter(|block| !block.is_list).take(2));
        // `write_reg(0xA0, 0x72)` may send its second byte as data.
        if let (Some(Call::Command), [Some(_), Some(_), ..], [function]) =
            (call, &numbers[..], &defined[..])
            && self.try_to_enter(function, &numbers, guard)
        {
            return Ok(());
        }
        match (call, &numbers[..], &defined[..]) {
            (Some(call @ (Call::Command | Call::Data)), [_, ..], _) => {
                return self.send(name, call, values, scope, guard);
            }
            (Some(Call::Delay(unit)), [Some(time)], _) if guard.is_none() => {
                self.steps
                    .push(Step::Wait(name.line, (time * unit).round() as u64));
                return Ok(());
            }
            // It is skipped only if it can't be followed, as a loop over the pixels can't.
            (Some(Call::Harmless), _, [function]) => {
                if self.try_to_enter(function, &numbers, guard) {
                    return Ok(());
                }
            }
            (Some(Call::Delay(_) | Call::Harmless), ..) => {}
            (_, _, [function]) if function.sends_commands => {
                return self.enter(function, &numbers, guard);
            }
            _ => {
                let is_byte = |number: &Option<f64>| number.is_some_and(|number| number < 256.0);
                let is_list = |token: &Token| {
                    token.is_group("[")
                        || token.kind == Kind::Bytes
                        || outline.named(token.text).take(2).any(|block| block.is_list)
                };
                let takes_bytes = !numbers.is_empty() && numbers.iter().all(is_byte)
                    || values.iter().any(is_list);
                if takes_bytes || defined.iter().any(|function| function.sends_commands) {
                    return Err(unknown(name));
                }
                if let [function] = defined[..] {
                    return self.enter(function, &numbers, guard);
                }
                self.unknown = self.unknown.or(self.has_sent.then_some(name));
            }
        }
        self.skip(name);
        self.walk(arguments, scope, guard.or(Some(name)))
    }

    fn send(
        &mut self,
        name: &Token,
        call: Call,
        values: &[Token<'a>],
        scope: &Scope,
        guard: Guard,
    ) -> Result<()> {
        if let Some(guard) = guard {
            let hash = "#".repeat((guard.kind == Kind::Conditional).into());
            let (what, line) = (guard.text, name.line);
            let reason = format!(
                "this `{hash}{what}` decides what line {line} sends. Keep only the calls that your \
                 module needs, one after another"
            );
            return Err(at(guard.line, reason));
        }
        if let Some(earlier) = self.unknown {
            return Err(unknown(earlier));
        }
        // The first argument may be the device.
        let (pointee, values) = match values {
            [Token { text: "&", .. }, pointee, comma, rest @ ..] if comma.text == "," => {
                (Some(pointee.text), rest)
            }
            [device, comma, rest @ ..] if comma.text == "," && names::is_device(device.text) => {
                (None, rest)
            }
            _ => (None, values),
        };
        let bytes = self.outline.constants.bytes(values, scope)?;
        // In `cmd(&level, 1)`, it is the bytes instead, and their count follows.
        if let Some(pointee) =
            pointee.filter(|name| *name != self.device && !names::is_device(name))
        {
            if call != Call::Command || bytes.first().is_none_or(|byte| byte.value < MAX_COUNT) {
                let reason = format!("`&{pointee}` may point to the bytes. Give only their values");
                return Err(at(name.line, reason));
            }
            self.device = pointee;
        }
        self.tokens_left = self.tokens_left.saturating_sub(bytes.len());
        self.has_sent = true;
        self.steps.push(match call {
            Call::Command => Step::Commands(bytes),
            _ => Step::Data(name.line, bytes),
        });
        Ok(())
    }
}

fn unknown(call: &Token) -> Box<dyn std::error::Error> {
    let name = call.text;
    at(
        call.line,
        format!("can't tell what `{name}` sends. Replace it with its commands, or remove it"),
    )
}
