//! Theorems 4.11 to 4.17 as seeded property tests. `docs/coregi.md` describes them.

mod declarations;
mod expressions;

use fastrand::Rng;
use itertools::Itertools;
use rayon::prelude::*;

use self::declarations::HOLE;
use self::expressions::Builder;
use super::{End, Form, Rule, Stepper, Stuck, Term};
use crate::audit::{self, Options};
use crate::eval::{self, Failure};
use crate::finding::Finding;
use crate::program::{MethodRef, Owner};
use crate::report::Progress;
use crate::rules::well_formed;
use crate::syntax;
use crate::types::{Constraints, Type};
use crate::typing::{Report, Typist};
use crate::verify::tests::{Coverage, seeds, with_file};
use crate::workspace::Workspace;

/// Main expressions for each set of definitions.
const RUNS: usize = 8;
/// Every run ends, but a few take exponentially long.
const MOST_STEPS: usize = 60;

fn with_program<R>(text: &str, work: impl for<'a> FnOnce(&Workspace<'a>) -> R) -> R {
    with_file("test.coregi", text, work)
}

fn findings(workspace: &Workspace<'_>, with_bodies: bool) -> Vec<Finding> {
    audit::audit(workspace, Options { with_bodies, ..Options::default() }, &Progress::new(false)).findings
}

fn text_of(workspace: &Workspace<'_>, term: &Term) -> String {
    term.text(workspace.program, usize::MAX).unwrap()
}

/// Definitions and main expressions. Implementations are dropped until the audit is clean, and then the holes filled.
fn generate(seed: u64) -> (String, Vec<String>) {
    let rng = &mut Rng::with_seed(seed);
    let mut lines = declarations::generate(rng);
    loop {
        let text = lines.join("\n");
        let outcome = with_program(&format!("{text}\n{HOLE}"), |workspace| {
            let line_of =
                |finding: &Finding| workspace.sources[finding.place.file].line_and_column(finding.place.span.start).0;
            let faulty = findings(workspace, false)
                .iter()
                .map(|finding| (line_of(finding) as usize - 1, finding.message.clone()))
                .collect_vec();
            if faulty.is_empty() { Ok(fill_holes(rng, workspace, &text)) } else { Err(faulty) }
        });
        match outcome {
            Ok(program) => return program,
            Err(faulty) => {
                for (line, message) in faulty.into_iter().rev().unique_by(|fault| fault.0) {
                    assert!(lines.remove(line).starts_with("implementation"), "seed {seed}: {message}\n{text}");
                }
            }
        }
    }
}

fn fill_holes<'a>(rng: &mut Rng, workspace: &Workspace<'a>, text: &str) -> (String, Vec<String>) {
    let program = workspace.program;
    let of_classes = program.source_classes().flat_map(|class| program.members(class).all_methods());
    let methods = of_classes.chain(program.implementations.iter().flat_map(|own| own.all_methods()));
    let with_bodies = methods.filter(|method| method.decl.is_some_and(|decl| decl.body.is_some()));
    let mut build = |method, depth| text_of(workspace, &Builder::body(rng, workspace.tables, method, depth));
    let bodies = with_bodies.sorted_by_key(|method| method.place).map(|method| build(method, 2)).collect_vec();
    let filled = text.split(HOLE).interleave(bodies.iter().map(String::as_str)).collect();
    (filled, (0..RUNS).map(|_| build(program.main_expression().unwrap(), 3)).collect())
}

/// One main expression in a well-formed program.
struct Run<'w, 'a> {
    workspace: &'w Workspace<'a>,
    typist: &'w Typist<'a>,
    /// The seed and the program, for a failure's message.
    origin: &'w str,
    coverage: &'w mut Coverage,
}

impl<'a> Run<'_, 'a> {
    /// Reads a closed expression as the main one, and gives its minimal type.
    fn check(&self, text: &str) -> (MethodRef<'a>, Type) {
        let (program, mut report) = (self.workspace.program, Report::default());
        let class = program.declare_main(syntax::parse_calculus(text, program.arena()).unit.main.unwrap());
        let ty = self.typist.main_type(class, &mut report);
        let is_well_formed = well_formed::unsatisfied(self.workspace.tables, &report.sites).is_empty();
        assert!(
            report.findings.is_empty() && is_well_formed,
            "ill-typed: {text}\n{:#?}\n{}",
            report.findings,
            self.origin
        );
        (program.members(class).all_methods().next().unwrap(), ty.unwrap())
    }

    fn test(&mut self, text: &str) {
        let (program, tables, origin) = (self.workspace.program, self.workspace.tables, self.origin);
        let (main, mut ty) = self.check(text);
        let mut stepper = Stepper::new(tables, main);
        for _ in 0..MOST_STEPS {
            let _ = stepper.find_redex();
            let redex = stepper.focus.clone();
            match stepper.step() {
                Ok(reduction) => self.note_step(&redex, reduction.rule, reduction.source, !stepper.context.is_empty()),
                Err(End::Value(value)) => return self.compare(main, text, Ok(text_of(self.workspace, &value))),
                Err(End::Stuck(Stuck::BadCast(from, to))) => {
                    return self.compare(main, text, Err(program.show_bad_cast(from, to)));
                }
                Err(End::Stuck(reason)) => panic!("no progress in {text}: {}\n{origin}", reason.describe(program)),
                Err(End::Ambiguous(_)) => panic!("no determinacy in {text}\n{origin}"),
            }
            let next = text_of(self.workspace, &stepper.term());
            let wider = std::mem::replace(&mut ty, self.check(&next).1);
            assert!(
                tables.env(Constraints::EMPTY).is_subtype(ty, wider),
                "no preservation from {text} to {next}\n{origin}"
            );
            if ty != wider {
                self.coverage.note("the type narrows");
            }
        }
    }

    /// `stepped` is the stepper's value, or the cast that stopped it.
    fn compare(&mut self, main: MethodRef<'a>, text: &str, stepped: Result<String, String>) {
        let evaluated = match eval::evaluate(self.workspace, main, 16 << 20, Term::object) {
            Ok(value) => Ok(text_of(self.workspace, &value)),
            Err(Failure::Thrown(_, message)) => Err(message),
            Err(Failure::NoMemory(cause)) => panic!("{cause}"),
        };
        assert_eq!(evaluated, stepped, "the evaluator differs on {text}\n{}", self.origin);
        self.coverage.note(if stepped.is_ok() { "value" } else { "bad cast" });
    }

    fn note_step(&mut self, redex: &Term, rule: Rule, source: Option<Owner>, is_in_context: bool) {
        let program = self.workspace.program;
        let receiver = redex.operands().first().map(Term::class_type);
        let mut situations = vec![(true, rule.name()), (is_in_context, "DYN-CONTEXT")];
        match redex.form() {
            Form::Call(_, types) | Form::StaticCall(_, _, types) => {
                situations.push((!types.is_empty(), "generic method"))
            }
            Form::Cast(ty) => situations.extend([
                (program.is_interface(ty), "cast to an interface"),
                (!ty.arguments().is_empty(), "generic cast"),
            ]),
            _ => {}
        }
        match source {
            Some(Owner::Class(class)) => {
                situations.push((receiver.and_then(Type::class) != Some(class), "inherited method"))
            }
            Some(Owner::Implementation(id)) => {
                let (own, tables) = (program.implementation(id), self.workspace.tables);
                let family = tables.family(own.interface.class().unwrap()).unwrap();
                let above = family.above(tables, own.heads);
                let has_twin = family
                    .members
                    .iter()
                    .any(|&other| other != id && program.implementation(other).head_classes().eq(own.head_classes()));
                situations.extend([
                    (!own.parameters.is_empty(), "generic implementation"),
                    (!own.conditions.is_empty(), "conditional implementation"),
                    (own.heads.len() > 1, "several heads"),
                    (!own.interface.arguments().is_empty(), "generic interface"),
                    (
                        above.iter().any(|&other| {
                            program.implementation(other).heads.map(Type::raw) != own.heads.map(Type::raw)
                        }),
                        "the more specific of several",
                    ),
                    (has_twin, "dispatch on type arguments"),
                ]);
            }
            None => {}
        }
        situations.into_iter().filter(|situation| situation.0).for_each(|situation| self.coverage.note(situation.1));
    }
}

fn test_seed(seed: u64) -> Coverage {
    let (definitions, expressions) = generate(seed);
    let (origin, mut coverage) = (format!("seed {seed}:\n{definitions}"), Coverage::default());
    with_program(&definitions, |workspace| {
        let findings = findings(workspace, true);
        assert!(findings.is_empty(), "Figure 10 accepts what the checker does not: {findings:#?}\n{origin}");
        let mut run =
            Run { workspace, typist: &Typist::new(workspace.tables), origin: &origin, coverage: &mut coverage };
        expressions.iter().for_each(|text| run.test(text));
    });
    coverage
}

#[test]
fn well_typed_programs_make_progress_keep_their_type_have_one_next_step_and_evaluate_alike() {
    let coverage = seeds(16).into_par_iter().map(test_seed).reduce(Coverage::default, Coverage::join);
    coverage.require(
        &[Rule::Field, Rule::InvokeClass, Rule::InvokeInterface, Rule::InvokeStatic, Rule::Cast].map(Rule::name),
    );
    coverage.require(&[
        "DYN-CONTEXT",
        "value",
        "bad cast",
        "the type narrows",
        "generic method",
        "inherited method",
        "cast to an interface",
        "generic cast",
        "generic implementation",
        "conditional implementation",
        "several heads",
        "generic interface",
        "the more specific of several",
        "dispatch on type arguments",
    ]);
}
