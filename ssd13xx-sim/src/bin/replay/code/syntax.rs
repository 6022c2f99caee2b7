//! Recognising calls, assignments and definitions among tokens.

use super::{
    names::{self, Call},
    tokens::{Kind, Token},
    values::items,
};

/// Each makes what follows it run any number of times.
pub const GUARDS: [&str; 14] = [
    "if", "elif", "else", "for", "while", "do", "switch", "case", "except", "and", "or", "&&",
    "||", "?",
];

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
pub fn function_len(tokens: &[Token]) -> Option<usize> {
    call_at(tokens)?;
    // There may be a `const` or a `-> None` between.
    let is_filler = |token: &&Token| matches!(token.text, "const" | "-" | ">" | "None");
    let len = 3 + tokens[2..].iter().take_while(is_filler).count();
    tokens.get(len - 1)?.is_group("{").then_some(len)
}

/// The tokens in the list that `tokens` start with. An operator after it counts, and so spoils it.
pub fn list_len(before: Option<&Token>, tokens: &[Token]) -> Option<usize> {
    let first = &tokens[0];
    let is_operand = before.is_none_or(|token| {
        !matches!(token.kind, Kind::Word | Kind::Group) || matches!(token.text, "in" | "return")
    });
    let has_commas = || items(&first.inner).count() > 1;
    let is_initializer =
        || before.map_or(has_commas() && !sends_commands(&first.inner), is_assignment);
    let len = match (first.kind, first.text) {
        (Kind::Bytes, _) => tokens
            .iter()
            .take_while(|token| token.kind == Kind::Bytes)
            .count(),
        (Kind::Group, "{") if is_initializer() => 1,
        (Kind::Group, "[") if is_operand => 1,
        (Kind::Group, "(") if is_operand && has_commas() => 1,
        _ => return None,
    };
    let is_changed = tokens
        .get(len)
        .is_some_and(|next| matches!(next.text, "+" | "*" | "[" | "if"));
    Some(len + usize::from(is_changed))
}

pub fn is_transfer(name: &Token, arguments: &Token) -> bool {
    arguments.is_group("(")
        && matches!(
            call_of(name, &arguments.inner).0,
            Some(Call::Command | Call::Data)
        )
}

pub fn sends_commands(tokens: &[Token]) -> bool {
    (calls_in(tokens).iter())
        .any(|(name, arguments)| call_of(name, arguments).0 == Some(Call::Command))
}

/// The calls that `tokens` make themselves, and not in what they define.
pub fn calls_in<'a, 'b>(tokens: &'a [Token<'b>]) -> Vec<(&'a Token<'b>, &'a [Token<'b>])> {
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

/// The names in `tokens`, at any depth, without their objects.
pub fn words_in<'a>(tokens: &[Token<'a>]) -> Vec<&'a str> {
    let words = |token: &Token<'a>| match token.kind {
        Kind::Word => vec![names::member(token.text)],
        _ => words_in(&token.inner),
    };
    tokens.iter().flat_map(words).collect()
}

/// The start of the innermost side of an `#if` that holds `line`, and the line of its end.
pub fn branch_around<'a, 'b>(file: &'a [Token<'b>], line: u64) -> Option<(&'a Token<'b>, u64)> {
    let mut open = Vec::<&Token>::new();
    for token in file.iter().filter(|token| token.kind == Kind::Conditional) {
        if let Some(start) = open.pop_if(|_| !token.text.starts_with("if")) {
            let may_guard_header = (start.text, token.text) == ("ifndef", "endif");
            if (start.line..token.line).contains(&line) && !may_guard_header {
                return Some((start, token.line));
            }
        }
        open.extend((token.text != "endif").then_some(token));
    }
    None
}

/// The tokens from `index` on that only define or declare something.
pub fn definition_len(tokens: &[Token], index: usize) -> Option<usize> {
    match &tokens[index..] {
        [first, ..] if first.is_define() => Some(1),
        [Token { text: "=", .. }, list, ..] if list.is_group("{") => Some(2),
        [Token { text: "void", .. }, rest @ ..] if call_at(rest).is_some() => {
            Some(1 + function_len(rest).unwrap_or(2))
        }
        from => function_len(from),
    }
}
