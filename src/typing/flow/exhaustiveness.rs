//! Whether a switch handles every value, and whether each of its labels can match (JLS 14.11.1).

use itertools::Itertools;

use super::Report;
use super::node::{is_in_doubt, labels, truth};
use crate::finding::Code;
use crate::memo::Set;
use crate::solve::Env;
use crate::sources::Span;
use crate::syntax::ast::{ClassKind, Modifiers};
use crate::types::{ClassId, Constraint, Relation, Type};
use crate::typing::tree::{Case, CaseLabel, FieldId, Pattern, Switch};

const MOST_CASES_NAMED: usize = 5;

pub fn check<'a>(report: &mut Report<'a>, env: Env<'a>, switch: &Switch<'a>) {
    let has_unknown_type = |label: &CaseLabel| matches!(label, CaseLabel::Pattern(it) if is_unknown(env, it));
    if !switch.must_be_exhaustive || is_in_doubt(switch) || labels(switch).any(has_unknown_type) {
        return;
    }
    check_dominance(report, env, switch);
    if labels(switch).any(|label| matches!(label, CaseLabel::Default)) {
        return;
    }
    let mut coverage = Coverage { env, constants: Set::default() };
    let mut rows = Vec::new();
    for label in switch.cases.iter().filter(|case| is_unguarded(case)).flat_map(|case| &case.labels) {
        match label {
            CaseLabel::Pattern(pattern) => rows.push(vec![Some(pattern)]),
            CaseLabel::EnumConstant(field) => coverage.constants.extend([*field]),
            _ => {}
        }
    }
    let missing = coverage.missing(&[switch.selector.ty], &rows, true);
    if !missing.is_empty() {
        let named = missing.iter().unique().take(MOST_CASES_NAMED).map(|case| format!("`{case}`")).join(", ");
        let rest = if missing.len() > MOST_CASES_NAMED { " and more" } else { "" };
        let message = format!("the switch does not cover every value of {named}{rest}");
        report.add(Code::BadSwitch, switch.selector.span, message, "add the missing cases, or a `default`");
    }
}

fn is_unguarded(case: &Case<'_>) -> bool {
    case.guard.as_ref().is_none_or(|guard| truth(guard) == Some(true) || guard.ty.is_error())
}

fn is_unknown(env: Env<'_>, pattern: &Pattern) -> bool {
    pattern.ty.has_errors()
        || env.tables.has_uncertain_class(pattern.ty)
        || pattern.components.iter().flatten().any(|component| is_unknown(env, component))
}

fn check_dominance<'a>(report: &mut Report<'a>, env: Env<'a>, switch: &Switch<'a>) {
    let mut earlier: Vec<(&Pattern, Span)> = Vec::new();
    let mut default = None;
    for case in &switch.cases {
        for label in &case.labels {
            let takes_all = |pattern: &Pattern| match label {
                CaseLabel::Pattern(later) => dominates(env, pattern, later),
                CaseLabel::EnumConstant(field) => accepts_all(env, pattern, Type::plain(field.class)),
                CaseLabel::Constant(_) => accepts_all(env, pattern, switch.selector.ty),
                CaseLabel::Default => pattern.is_total && pattern.components.is_none(),
                _ => false,
            };
            let by_default = default.filter(|_| matches!(label, CaseLabel::Pattern(_)));
            if let Some(span) = earlier.iter().find(|entry| takes_all(entry.0)).map(|entry| entry.1).or(by_default) {
                let message = "an earlier case takes every value that this one matches";
                let help = "put the more specific case first";
                report.add_related(Code::BadSwitch, case.span, message, help, Some((span, "the earlier case")));
            }
            match label {
                CaseLabel::Pattern(pattern) if is_unguarded(case) => earlier.push((pattern, case.span)),
                CaseLabel::Default => default = Some(case.span),
                _ => {}
            }
        }
    }
}

fn dominates(env: Env<'_>, earlier: &Pattern, later: &Pattern) -> bool {
    match (&earlier.components, &later.components) {
        (None, _) => accepts_all(env, earlier, later.ty),
        (Some(ours), Some(theirs)) => {
            earlier.ty.class() == later.ty.class() && ours.iter().zip(theirs).all(|(a, b)| dominates(env, a, b))
        }
        (Some(_), None) => false,
    }
}

fn accepts_all(env: Env<'_>, pattern: &Pattern, ty: Type) -> bool {
    pattern.components.is_none() && (pattern.is_total || env.is_subtype(ty, pattern.ty.raw()))
}

/// One case: a pattern for each value that is still to be matched. `None` takes any.
type Row<'t> = Vec<Option<&'t Pattern>>;

struct Coverage<'a> {
    env: Env<'a>,
    constants: Set<FieldId>,
}

impl Coverage<'_> {
    /// Names the first values of those tuples of `columns` that no row matches. Only the selector meets constants.
    fn missing(&self, columns: &[Type], rows: &[Row<'_>], is_selector: bool) -> Vec<String> {
        let (env, program) = (self.env, self.env.program());
        let Some((&ty, rest)) = columns.split_first() else {
            return if rows.is_empty() { vec![String::new()] } else { Vec::new() };
        };
        let is_total = |row: &&Row<'_>| row[0].is_none_or(|pattern| accepts_all(env, pattern, ty));
        let total: Vec<Row<'_>> = rows.iter().filter(is_total).map(|row| row[1..].to_vec()).collect();
        if env.is_uncertain(Constraint::extends(ty, program.object()))
            || (!total.is_empty() && self.missing(rest, &total, false).is_empty())
        {
            return Vec::new();
        }
        let mut missing = vec![program.show(ty)];
        if total.len() == rows.len() && !is_selector {
            return missing;
        }
        for (bound, id) in env.upper_bounds(ty).into_iter().filter_map(|bound| Some((bound, bound.class()?))) {
            let class = program.class(id);
            missing = match class.kind {
                ClassKind::Enum if is_selector => self.missing_constants(id),
                ClassKind::Record if self.covers_record(id, rest, rows, &total) => Vec::new(),
                _ if class.modifiers.contains(Modifiers::SEALED) && !class.is_concrete() => {
                    let subtypes = program.permitted_subtypes(id).into_iter().filter(|&it| self.can_be(it, bound, id));
                    let columns = |subtype: ClassId| [&[Type::plain(subtype)], rest].concat();
                    subtypes.flat_map(|subtype| self.missing(&columns(subtype), rows, is_selector)).collect()
                }
                _ => continue,
            };
            if missing.is_empty() {
                break;
            }
        }
        missing
    }

    fn missing_constants(&self, class: ClassId) -> Vec<String> {
        let program = self.env.program();
        let fields = program.members(class).fields;
        let constants = program.enum_constant_indices(class).into_iter();
        let missing = constants.filter(|&index| !self.constants.contains(&FieldId { class, index }));
        missing.map(|index| format!("{}.{}", program.show_class(class), fields[index as usize].name)).collect()
    }

    /// Puts the record's components in the place of the first column. `total` are the rows that take any record.
    fn covers_record(&self, record: ClassId, rest: &[Type], rows: &[Row<'_>], total: &[Row<'_>]) -> bool {
        let of_record = rows.iter().filter_map(|row| {
            let pattern = row[0].filter(|pattern| pattern.ty.class() == Some(record))?;
            Some((pattern.ty, pattern.components.as_deref()?, &row[1..]))
        });
        let Some((ty, first, _)) = of_record.clone().next() else { return false };
        let fields = self.env.program().members(record).fields;
        // A wrong number of components has been reported.
        if fields.len() < first.len() || of_record.clone().any(|row| row.1.len() != first.len()) {
            return true;
        }
        let components = fields[..first.len()].iter().map(|field| match self.env.program().is_raw(ty) {
            true if field.ty.is_variable() => self.env.program().object(),
            true => field.ty.raw(),
            false => field.ty.substitute(&ty.capture(0).arguments()),
        });
        let columns: Vec<Type> = components.chain(rest.iter().copied()).collect();
        let opened = of_record.map(|(_, parts, others)| parts.iter().map(Some).chain(others.iter().copied()).collect());
        let padded = total.iter().map(|others| first.iter().map(|_| None).chain(others.iter().copied()).collect());
        self.missing(&columns, &opened.chain(padded).collect::<Vec<Row<'_>>>(), false).is_empty()
    }

    /// Whether a permitted subtype has instances of `sealed`: `Text implements Value<String>` is no `Value<Long>`.
    fn can_be(&self, subtype: ClassId, sealed: Type, sealed_class: ClassId) -> bool {
        let (env, program) = (self.env, self.env.program());
        let is_closed = |ty: Type| !ty.has_variables() && !ty.has_captures();
        let excludes = |(own, wanted): (Type, Type)| match is_closed(own) && is_closed(wanted) {
            true if wanted.is_wildcard() => !env.entails(Constraint::new(own, Relation::Within, wanted)),
            are_closed => are_closed && own != wanted,
        };
        let above = env.tables.supertype_at(program.own_type(subtype), sealed_class);
        subtype != sealed_class
            && above.is_some_and(|above| !above.arguments().into_iter().zip(sealed.arguments()).any(excludes))
    }
}
