//! The typed tree: bodies with every name resolved, every conversion written out, and every call marked as
//! Java's or JavaGI's.
//!
//! Where a body has an error, the tree has `Error` nodes, whose type is the error type.

use super::constant::Constant;
use crate::name::Name;
use crate::program::{ImplId, MethodRef, Owner, Scope};
use crate::sources::{FileId, Span};
use crate::syntax::ast::{BinaryOperator, MemberSort, UnaryOperator};
use crate::types::{ClassId, Constraint, Constraints, Type, Types};

/// The code of one implementation, or of one class that stands outside all bodies.
pub struct Unit<'a> {
    /// `None` in the embedded library.
    pub file: Option<FileId>,
    /// In a `.gi` file, where a test for a type variable sees all of the type.
    pub is_extended: bool,
    /// Of all its bodies, those of local classes and lambdas too, in order of declaration.
    pub locals: Vec<Local>,
    pub code: Code<'a>,
}

pub struct Code<'a> {
    pub owner: Owner,
    /// Enum constants and field initializers, as assignments, and initializer blocks, in the order written.
    pub initializers: Vec<Initializer<'a>>,
    /// Those with a body, and implicit constructors.
    pub methods: Vec<Body<'a>>,
    /// The member classes of a local or anonymous class. Those of other classes are units of their own.
    pub members: Vec<Code<'a>>,
}

pub struct Initializer<'a> {
    pub is_static: bool,
    pub statement: Stmt<'a>,
}

pub struct Body<'a> {
    pub method: MethodRef<'a>,
    pub parameters: Vec<LocalId>,
    /// A `Block`. A constructor's calls another constructor, written or not, unless it is `Object`'s or an enum's.
    /// A record's compact or implicit constructor ends with the assignments to its fields.
    pub block: Stmt<'a>,
}

impl<'a> Body<'a> {
    /// A constructor's `this(...)` or `super(...)`.
    pub fn constructor_call(&self) -> Option<&Call<'a>> {
        let StmtKind::Block(statements) = &self.block.kind else { return None };
        statements.iter().find_map(|statement| match &statement.kind {
            StmtKind::Expr(Expr { kind: ExprKind::Call(call), .. }) if matches!(call.kind, CallKind::Constructor) => {
                Some(&**call)
            }
            _ => None,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct LocalId(pub u32);

#[derive(Clone)]
pub struct Local {
    pub name: Name,
    pub ty: Type,
    pub span: Span,
    /// Declared so, or a resource, or the parameter of a multi-catch.
    pub is_final: bool,
    pub constant: Option<Constant>,
}

/// Names a statement that `break` or `continue` leaves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label(pub u32);

/// An index into the class's fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FieldId {
    pub class: ClassId,
    pub index: u32,
}

pub struct Stmt<'a> {
    pub span: Span,
    pub kind: StmtKind<'a>,
}

pub enum StmtKind<'a> {
    /// Also an empty statement, and a declaration of several variables, so it says nothing of scopes.
    Block(Vec<Stmt<'a>>),
    Declare(LocalId, Option<Expr<'a>>),
    Class(Box<Code<'a>>),
    Expr(Expr<'a>),
    If {
        arms: Vec<(Expr<'a>, Stmt<'a>)>,
        otherwise: Option<Box<Stmt<'a>>>,
    },
    /// `while`, `do` and `for`.
    Loop(Box<Loop<'a>>),
    ForEach(Box<ForEach<'a>>),
    Labelled(Label, Box<Stmt<'a>>),
    Break(Label),
    /// The label is that of the loop itself.
    Continue(Label),
    Return(Option<Expr<'a>>),
    Yield(Expr<'a>),
    Throw(Expr<'a>),
    Switch(Box<Switch<'a>>),
    Try(Box<Try<'a>>),
    Synchronized(Expr<'a>, Box<Stmt<'a>>),
    Assert {
        condition: Expr<'a>,
        detail: Option<Box<Expr<'a>>>,
    },
    /// Has been reported. Nothing is known of how it completes.
    Error,
}

pub struct Loop<'a> {
    pub label: Label,
    pub start: Vec<Stmt<'a>>,
    pub condition: Option<Expr<'a>>,
    /// False for `do`.
    pub tests_first: bool,
    pub steps: Vec<Expr<'a>>,
    pub body: Stmt<'a>,
}

pub struct ForEach<'a> {
    pub label: Label,
    /// An array or an `Iterable`.
    pub source: Expr<'a>,
    /// A hidden variable that takes each element.
    pub element: LocalId,
    pub variable: LocalId,
    /// `element`, converted for `variable`.
    pub value: Expr<'a>,
    pub body: Stmt<'a>,
}

pub struct Switch<'a> {
    pub label: Label,
    pub selector: Expr<'a>,
    pub cases: Vec<Case<'a>>,
    /// An expression, or a statement with patterns, `null` or a selector of a type that older Java did not take.
    pub must_be_exhaustive: bool,
}

pub struct Case<'a> {
    pub span: Span,
    pub labels: Vec<CaseLabel>,
    pub guard: Option<Expr<'a>>,
    /// In a switch expression, `-> value;` is a `Yield`.
    pub body: Vec<Stmt<'a>>,
    /// False after an arrow: reaching the end of the body leaves the switch.
    pub falls_through: bool,
}

pub enum CaseLabel {
    Constant(Constant),
    EnumConstant(FieldId),
    Null,
    Pattern(Pattern),
    Default,
    Error,
}

pub struct Pattern {
    pub ty: Type,
    /// Every value of the type that it is matched against is an instance of `ty`.
    pub is_total: bool,
    pub binding: Option<LocalId>,
    /// For a record pattern, one for each of the record's first fields.
    pub components: Option<Vec<Pattern>>,
}

pub struct Try<'a> {
    pub resources: Vec<Resource<'a>>,
    pub body: Stmt<'a>,
    pub catches: Vec<Catch<'a>>,
    pub finally: Option<Stmt<'a>>,
}

pub struct Resource<'a> {
    /// A hidden one for `try (existing)`.
    pub variable: LocalId,
    pub value: Expr<'a>,
    pub close: Expr<'a>,
}

pub struct Catch<'a> {
    /// Of the types.
    pub span: Span,
    pub types: Types,
    pub variable: LocalId,
    pub body: Stmt<'a>,
}

pub struct Expr<'a> {
    pub ty: Type,
    pub span: Span,
    pub kind: ExprKind<'a>,
}

pub enum ExprKind<'a> {
    /// Every constant expression is folded to this, a constant variable's name included.
    Constant(Constant),
    Null,
    Local(LocalId),
    /// The instance of the enclosing class, or the receiver in an implementation. `super` is this too.
    This(Owner),
    /// A static field has a target only if one is written. `is_plain` for `x` and `this.x`.
    Field {
        target: Option<Box<Expr<'a>>>,
        field: FieldId,
        is_plain: bool,
    },
    Length(Box<Expr<'a>>),
    Index {
        array: Box<Expr<'a>>,
        index: Box<Expr<'a>>,
    },
    ClassLiteral(Type),
    Call(Box<Call<'a>>),
    /// The type is the whole array's, which may have more dimensions than there are lengths.
    NewArray(Vec<Expr<'a>>),
    ArrayLiteral(Vec<Expr<'a>>),
    /// To the type of this node. Widening a reference needs no node, unless it is written as a cast.
    Convert(Conversion, Box<Expr<'a>>),
    /// `+`, `-`, `!` or `~`, on an operand that is already promoted.
    Unary(UnaryOperator, Box<Expr<'a>>),
    /// `++` or `--`, on a variable that may be boxed.
    Step(UnaryOperator, Box<Expr<'a>>),
    /// Applied from the left.
    Binary(Box<Expr<'a>>, Vec<Operation<'a>>),
    Assign {
        target: Box<Expr<'a>>,
        value: Box<Expr<'a>>,
    },
    /// The result is converted back to the target's type, which may be boxed.
    Update(Box<Expr<'a>>, Box<Operation<'a>>),
    Conditional {
        condition: Box<Expr<'a>>,
        then: Box<Expr<'a>>,
        otherwise: Box<Expr<'a>>,
    },
    Matches(Box<Expr<'a>>, Pattern),
    /// A method reference is one too, with hidden parameters.
    Lambda(Box<Lambda<'a>>),
    Switch(Box<Switch<'a>>),
    Directed(Box<Directed<'a>>),
    Error,
}

pub struct Directed<'a> {
    /// The type that is analysed.
    pub subject: Type,
    pub form: DirectedForm<'a>,
}

pub enum DirectedForm<'a> {
    /// The whole condition of an arm of an `If`, with the pattern.
    Matches(Refinement, Type),
    /// The whole condition of a `Loop`. The pattern of a field is the method's result.
    NextMember(Refinement, MemberSort, MethodRef<'a>),
    /// `is_exact` if the field's type is the expression's, and no subtype of it.
    Field {
        slot: Type,
        target: Expr<'a>,
        is_exact: bool,
    },
    MemberName(MemberSort, Type),
    ClassName,
    Count(MemberSort),
    /// `new T()`, with where it stands.
    New(Scope<'a>),
}

/// What the statement after a pattern may rely on.
pub struct Refinement {
    /// The level of the first of `variables`.
    pub first: usize,
    pub variables: Types,
    pub env: Constraints,
}

/// Stands for the member of `subject` that a loop is at.
#[derive(Clone, Copy, PartialEq)]
pub struct Accessor {
    pub subject: Type,
    /// A hidden type variable, declared after those of the pattern. Its value says which member is meant, and
    /// reaches lambdas and local classes as any type argument does.
    pub slot: Type,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conversion {
    Numeric,
    /// To the operand's own box.
    Box,
    /// From a box, or a variable bounded by one, to its own primitive.
    Unbox,
    /// A cast that cannot fail.
    Up,
    /// A cast that is tested at run time.
    Down,
}

pub struct Operation<'a> {
    pub operator: BinaryOperator,
    /// What the value so far is converted to first: a primitive, or for `==` and `!=` on references `Object`, or
    /// for concatenation `String`, in which case both sides keep their own types.
    pub left: Type,
    /// Already converted.
    pub right: Expr<'a>,
    pub result: Type,
}

pub struct Call<'a> {
    pub kind: CallKind<'a>,
    pub method: MethodRef<'a>,
    /// The receiver, or for a constructor the outer instance of an inner member class.
    pub target: Option<Expr<'a>>,
    pub type_arguments: Types,
    /// One for each parameter: those of a variable arity are packed into an array.
    pub arguments: Vec<Expr<'a>>,
    pub throws: Types,
}

pub enum CallKind<'a> {
    Static,
    /// Java's call. If the method is an interface's, the receiver may yet implement that retroactively.
    Virtual,
    Super,
    ArrayClone,
    /// `new`, of the expression's type. For an anonymous class the constructor is its superclass's.
    New(Option<Code<'a>>),
    /// `this(...)` or `super(...)`: the constructor's class tells which.
    Constructor,
    /// JavaGI's call of an instance or static method of an interface, by the constraint that allows it.
    Interface(Constraint),
    /// Without dispatch: `super.m()` in an implementation, where the method is the interface's, or a call of a
    /// method that only the implementation has. With the implementation's type arguments.
    Implementation(ImplId, Types),
    /// The method is the accessor's pattern.
    Accessor(Accessor),
}

pub struct Lambda<'a> {
    /// The abstract method of the expression's type.
    pub method: MethodRef<'a>,
    /// For `value::method`: evaluated once, where the reference stands, and never null.
    pub bound: Option<(LocalId, Expr<'a>)>,
    pub parameters: Vec<LocalId>,
    /// An expression as the body is a `Return` or, if the result is `void`, an `Expr`.
    pub body: Stmt<'a>,
    pub result: Type,
    pub throws: Types,
}

impl Code<'_> {
    pub fn empty(owner: Owner) -> Self {
        Code { owner, initializers: Vec::new(), methods: Vec::new(), members: Vec::new() }
    }
}

impl<'a> Expr<'a> {
    pub fn error(span: Span) -> Expr<'a> {
        Expr { ty: Type::error(), span, kind: ExprKind::Error }
    }

    pub fn refinement(&self) -> Option<&Refinement> {
        match &self.kind {
            ExprKind::Directed(directed) => match &directed.form {
                DirectedForm::Matches(refinement, _) | DirectedForm::NextMember(refinement, ..) => Some(refinement),
                _ => None,
            },
            _ => None,
        }
    }

    pub fn constant(&self) -> Option<&Constant> {
        match &self.kind {
            ExprKind::Constant(constant) => Some(constant),
            _ => None,
        }
    }
}

impl<'a> Stmt<'a> {
    /// Visits this statement and those inside it, in the order written, without entering expressions or classes.
    pub fn walk_mut(&mut self, visit: &mut impl FnMut(&mut Stmt<'a>)) {
        visit(self);
        let mut enter = |inner: &mut Stmt<'a>| inner.walk_mut(visit);
        match &mut self.kind {
            StmtKind::Block(statements) => statements.iter_mut().for_each(enter),
            StmtKind::If { arms, otherwise } => {
                arms.iter_mut().map(|arm| &mut arm.1).chain(otherwise.as_deref_mut()).for_each(enter);
            }
            StmtKind::Loop(each) => enter(&mut each.body),
            StmtKind::ForEach(each) => enter(&mut each.body),
            StmtKind::Labelled(_, body) | StmtKind::Synchronized(_, body) => enter(body),
            StmtKind::Switch(switch) => switch.cases.iter_mut().flat_map(|case| &mut case.body).for_each(enter),
            StmtKind::Try(attempt) => {
                let catches = attempt.catches.iter_mut().map(|catch| &mut catch.body);
                [&mut attempt.body].into_iter().chain(catches).chain(&mut attempt.finally).for_each(enter);
            }
            _ => {}
        }
    }
}
