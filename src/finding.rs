//! What gilog has to say about a program, before it is put in any format.

use std::cmp::Ordering;

use crate::sources::{Place, Sources};
use crate::types::{Constraint, Constraints};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
    Note,
}

impl Severity {
    pub fn as_str(self) -> &'static str {
        ["error", "warning", "note"][self as usize]
    }
}

macro_rules! codes {
    ($($variant:ident $text:literal $severity:ident $criterion:expr;)*) => {
        /// The kind of a finding. The names are part of the interface: add to them, and never change one.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum Code { $($variant),* }

        impl Code {
            pub const ALL: &[Code] = &[$(Code::$variant),*];

            pub fn as_str(self) -> &'static str {
                match self { $(Code::$variant => $text),* }
            }

            /// The rule or section of the JavaGI paper that the code enforces.
            pub fn criterion(self) -> Option<&'static str> {
                match self { $(Code::$variant => $criterion),* }
            }

            /// That of its findings, unless the audit or the user chooses another.
            pub fn severity(self) -> Severity {
                match self { $(Code::$variant => Severity::$severity),* }
            }
        }
    };
}

codes! {
    Syntax "syntax" Error None;
    Encoding "encoding" Warning None;
    UnresolvedName "unresolved-name" Error None;
    AmbiguousName "ambiguous-name" Error None;
    Inaccessible "inaccessible" Error None;
    DuplicateDefinition "duplicate-definition" Error None;
    WrongArity "wrong-arity" Error None;
    WrongKind "wrong-kind" Error None;
    UnsettledType "unsettled-type" Error None;
    NotAType "not-a-type" Error Some("OK-IFACE");
    BadSupertype "bad-supertype" Error None;
    BadModifier "bad-modifier" Error None;
    BadReceiver "bad-receiver" Error None;
    Overlap "overlap" Error Some("WF-PROG-1");
    InconsistentInstantiation "inconsistent-instantiation" Error Some("WF-PROG-2");
    NotDownwardClosed "not-downward-closed" Error Some("WF-PROG-3");
    InconsistentConditions "inconsistent-conditions" Error Some("WF-PROG-4'");
    CyclicInheritance "cyclic-inheritance" Error Some("WF-PROG-5");
    MultipleInstantiation "multiple-instantiation" Error Some("WF-PROG-6");
    InvariantMultipleInheritance "invariant-multiple-inheritance" Error Some("WF-PROG-7");
    ImplementationChain "implementation-chain" Error Some("3.4.5");
    Incomplete "incomplete" Error Some("3.4.6");
    UnsatisfiedConstraint "unsatisfied-constraint" Error Some("Figure 8");
    MissingMethod "missing-method" Error Some("OK-IMPL");
    SignatureMismatch "signature-mismatch" Error Some("IMPL-METH");
    BadImplementingType "bad-implementing-type" Error Some("5.1.6");
    BadSuperImplementation "bad-super-implementation" Error Some("2.5");
    DuplicateMember "duplicate-member" Error Some("WF-CLASS-2");
    BadSuperinterface "bad-superinterface" Error Some("WF-IFACE-2");
    NestedImplementingType "nested-implementing-type" Error Some("WF-IFACE-3");
    MissingSuperImplementation "missing-super-implementation" Error Some("WF-IMPL-1");
    UndeterminedTypeParameter "undetermined-type-parameter" Error Some("WF-IMPL-2");
    BadCondition "bad-condition" Error Some("WF-IMPL-3");
    CyclicBounds "cyclic-bounds" Error Some("WF-TENV-1");
    ExpansiveInheritance "expansive-inheritance" Error Some("WF-TENV-2");
    UnrelatedBounds "unrelated-bounds" Error Some("WF-TENV-3");
    ConflictingBounds "conflicting-bounds" Error Some("WF-TENV-4");
    CovariantBound "covariant-bound" Error Some("WF-TENV-5");
    ConflictingConstraints "conflicting-constraints" Error Some("WF-TENV-6");
    TypeMismatch "type-mismatch" Error None;
    NoSuchMember "no-such-member" Error None;
    AmbiguousCall "ambiguous-call" Error None;
    NotInstantiable "not-instantiable" Error None;
    Misplaced "misplaced" Error None;
    BadSwitch "bad-switch" Error None;
    MissingReturn "missing-return" Error None;
    Unreachable "unreachable-code" Error None;
    UnassignedVariable "unassigned-variable" Error None;
    ReassignedVariable "reassigned-variable" Error None;
    UnhandledException "unhandled-exception" Error None;
    NotChecked "not-checked" Note None;
    DeadBranch "dead-branch" Warning None;
    Shadowed "shadowed" Warning Some("5.2.1");
    UnknownMethod "unknown-method" Warning None;
    BadAllow "bad-allow" Warning None;
    UnusedAllow "unused-allow" Warning None;
    TooManyFindings "too-many-findings" Note None;
}

impl Code {
    pub fn names() -> impl Iterator<Item = &'static str> {
        Code::ALL.iter().map(|code| code.as_str())
    }

    /// Whether its findings are on two implementations, of which the other is the first related place.
    pub fn is_on_a_pair(self) -> bool {
        use Code::*;
        matches!(self, Overlap | InconsistentInstantiation | NotDownwardClosed | InconsistentConditions)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Related {
    pub place: Place,
    pub message: String,
}

/// A change that `check --fix` can make.
#[derive(Clone, Copy, Debug)]
pub enum Repair {
    Implement(Wanted),
    /// To the abstract method with this header.
    GiveBody(Place),
}

/// The header of an implementation that is missing.
#[derive(Clone, Copy, Debug)]
pub struct Wanted {
    pub target: Constraint,
    pub conditions: Constraints,
    /// The implementation to extend.
    pub parent: Option<Constraint>,
}

/// All compare equal: the numbers of terms differ from run to run, so they must not order findings.
#[derive(Clone, Debug, Default)]
pub struct Repairs(Vec<Repair>);

impl std::ops::Deref for Repairs {
    type Target = [Repair];

    fn deref(&self) -> &[Repair] {
        &self.0
    }
}

impl Ord for Repairs {
    fn cmp(&self, _: &Repairs) -> Ordering {
        Ordering::Equal
    }
}

impl PartialOrd for Repairs {
    fn partial_cmp(&self, other: &Repairs) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Repairs {
    fn eq(&self, _: &Repairs) -> bool {
        true
    }
}

impl Eq for Repairs {}

/// Findings sort by place, which is the order they are shown in.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Finding {
    pub place: Place,
    pub code: Code,
    pub severity: Severity,
    pub criterion: Option<&'static str>,
    /// One line that is complete without the source excerpt.
    pub message: String,
    /// Shown under the excerpt at `place`; may be empty.
    pub label: String,
    pub related: Vec<Related>,
    pub notes: Vec<String>,
    /// What to write instead.
    pub help: Option<String>,
    /// To be made together.
    pub repairs: Repairs,
}

impl Finding {
    pub fn new(code: Code, place: Place, message: impl Into<String>) -> Finding {
        Finding {
            place,
            code,
            severity: code.severity(),
            criterion: code.criterion(),
            message: message.into(),
            label: String::new(),
            related: Vec::new(),
            notes: Vec::new(),
            help: None,
            repairs: Repairs::default(),
        }
    }

    /// Its own, then the related ones.
    pub fn places(&self) -> impl Iterator<Item = Place> {
        [self.place].into_iter().chain(self.related.iter().map(|related| related.place))
    }

    pub fn label(mut self, label: impl Into<String>) -> Finding {
        self.label = label.into();
        self
    }

    /// Adds a second place, if there is one: library declarations have none.
    pub fn related(mut self, place: impl Into<Option<Place>>, message: impl Into<String>) -> Finding {
        self.related.extend(place.into().map(|place| Related { place, message: message.into() }));
        self
    }

    pub fn note(mut self, note: impl Into<String>) -> Finding {
        self.notes.push(note.into());
        self
    }

    pub fn help(mut self, help: impl Into<String>) -> Finding {
        self.help = Some(help.into());
        self
    }

    pub fn repairs(mut self, repairs: impl IntoIterator<Item = Repair>) -> Finding {
        self.repairs.0.extend(repairs);
        self
    }

    pub fn is_repairable(&self, sources: &Sources) -> bool {
        !self.repairs.is_empty() && self.places().any(|place| sources[place.file].is_editable())
    }

    /// For a code that covers several rules.
    pub fn criterion(mut self, criterion: &'static str) -> Finding {
        self.criterion = Some(criterion);
        self
    }

    pub fn severity(mut self, severity: Severity) -> Finding {
        self.severity = severity;
        self
    }
}
