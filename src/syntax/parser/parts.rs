//! A large file, parsed a run of declarations at a time on all threads.

use bumpalo::Bump;
use rayon::prelude::*;

use super::{Kind, Parser, Token};
use crate::syntax::Parsed;
use crate::syntax::ast::Unit;
use crate::syntax::lexer::lex;

/// Gives what `parse` gives. A part has at least `least_tokens`, and `arena` gives the calling thread's.
pub(in crate::syntax) fn parse_in_parts<'a>(
    text: &str,
    least_tokens: usize,
    arena: impl Fn() -> &'a Bump + Sync,
) -> Parsed<'a> {
    let lexed = lex(text);
    if lexed.tokens.len() >= 2 * least_tokens && lexed.errors.is_empty() {
        let ranges = part_ranges(&lexed.tokens, least_tokens).into_par_iter();
        let parts: Vec<_> = ranges.map(|range| Parser::of_tokens(text, lexed.part(range), arena()).file()).collect();
        // Recovery looks at the whole file, so one with an error is parsed again as a whole.
        if let Some(whole) = joined(&parts, arena()) {
            return whole;
        }
    }
    Parser::of_tokens(text, lexed, arena()).file()
}

/// Each but the last ends with a `}` outside all brackets. Together they hold all tokens but `End`.
fn part_ranges(tokens: &[Token], least_tokens: usize) -> Vec<std::ops::Range<usize>> {
    let (mut ranges, mut start, mut depth) = (Vec::new(), 0, 0isize);
    for (end, token) in (1..).zip(tokens) {
        depth += isize::from(matches!(token.kind, Kind::OpenBrace | Kind::OpenParen));
        depth -= isize::from(matches!(token.kind, Kind::CloseBrace | Kind::CloseParen));
        if end - start >= least_tokens && depth == 0 && token.kind == Kind::CloseBrace {
            ranges.push(std::mem::replace(&mut start, end)..end);
        }
    }
    ranges.push(start..tokens.len() - 1);
    ranges
}

fn joined<'a>(parts: &[Parsed<'a>], arena: &'a Bump) -> Option<Parsed<'a>> {
    let is_sound = |part: &Parsed<'_>| part.errors.is_empty() && part.exceeded_limit.is_none();
    let only_declares = |part: &Parsed<'_>| part.unit.package.is_empty() && part.unit.imports.is_empty();
    (parts.iter().all(is_sound) && parts[1..].iter().all(only_declares)).then(|| {
        let types: Vec<_> = parts.iter().flat_map(|part| part.unit.types).copied().collect();
        let implementations: Vec<_> = parts.iter().flat_map(|part| part.unit.implementations).copied().collect();
        let unit = Unit {
            types: arena.alloc_slice_copy(&types),
            implementations: arena.alloc_slice_copy(&implementations),
            ..parts[0].unit
        };
        Parsed { unit, errors: Vec::new(), exceeded_limit: None, bodies: parts.iter().map(|part| part.bodies).sum() }
    })
}

#[cfg(test)]
mod tests {
    use thread_local::ThreadLocal;

    use super::*;

    #[test]
    fn parts_give_the_tree_and_the_errors_of_the_whole() {
        let declarations = "@Tags({1, 2}) class A { void m() { int[] a = {}; } }; implementation I [A] { void m() {} }";
        let arenas = ThreadLocal::<Bump>::new();
        for middle in ["", "enum E { X }", "import c.D;", "package q;", "class B { void m() {", "}", "class B { int }"]
        {
            let text = format!("package p; import a.B; {declarations} {middle} {declarations}");
            let whole = crate::syntax::parse(&text, arenas.get_or_default());
            assert_eq!(format!("{:?}", parse_in_parts(&text, 1, || arenas.get_or_default())), format!("{whole:?}"));
        }
        assert_eq!(part_ranges(&lex(declarations).tokens, 1).len(), 3);
    }
}
