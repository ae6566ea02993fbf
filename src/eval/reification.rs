//! Which type arguments must exist at run time. This gathers the facts; `rules::reification` decides.

use crate::memo::Set;
use crate::name::Name;
use crate::program::{MethodRef, Owner};
use crate::rules::reification::{self, Facts, Holder};
use crate::solve::Tables;
use crate::types::{ClassId, Constraint, FUNCTION_LEVEL, Kind, Type, Types};
use crate::typing::Node;
use crate::typing::tree::{
    Call, CallKind, CaseLabel, Code, Conversion, Directed, DirectedForm, ExprKind, Pattern, StmtKind, Switch, Unit,
};

/// `None` stands for all.
pub struct Reification(Option<Set<Holder>>);

impl Reification {
    pub fn of<'a>(tables: &'a Tables<'a>, units: &[&'a Unit<'a>]) -> Reification {
        let mut facts = Facts::default();
        units.iter().for_each(|unit| gather(tables, &unit.code, unit.is_extended, &mut facts));
        Reification(reification::needed(tables, facts))
    }

    fn has_any(&self, mut holders: impl Iterator<Item = Holder>) -> bool {
        self.0.as_ref().is_none_or(|needed| !needed.is_empty() && holders.any(|holder| needed.contains(&holder)))
    }

    pub fn covers_owner(&self, tables: &Tables<'_>, owner: Owner) -> bool {
        match owner {
            Owner::Class(class) => self.has_any(Holder::of_objects(tables, class)),
            Owner::Implementation(_) => self.has_any([Holder::Owner(owner)].into_iter()),
        }
    }

    pub fn covers_method(&self, tables: &Tables<'_>, method: MethodRef<'_>) -> bool {
        !method.type_parameters.is_empty() && self.has_any(Holder::of_calls(tables, method))
    }
}

struct Gatherer<'f, 'a> {
    tables: &'a Tables<'a>,
    owner: Owner,
    method: Option<MethodRef<'a>>,
    /// The generic method that the latest method reference defines.
    function: Option<Name>,
    is_extended: bool,
    facts: &'f mut Facts,
}

fn gather<'a>(tables: &'a Tables<'a>, code: &'a Code<'a>, is_extended: bool, facts: &mut Facts) {
    let initializers = code.initializers.iter().map(|own| (None, &own.statement));
    for (method, statement) in initializers.chain(code.methods.iter().map(|body| (Some(body.method), &body.block))) {
        Gatherer { tables, owner: code.owner, method, function: None, is_extended, facts }.visit(Node::Stmt(statement));
    }
    code.members.iter().for_each(|member| gather(tables, member, is_extended, facts));
}

impl<'a> Gatherer<'_, 'a> {
    fn visit(&mut self, node: Node<'a, 'a>) {
        match node {
            Node::Class(code) => return gather(self.tables, code, self.is_extended, self.facts),
            Node::Stmt(statement) => {
                if let StmtKind::Switch(switch) = &statement.kind {
                    self.switch(switch);
                }
            }
            Node::Expr(value) => match &value.kind {
                ExprKind::Call(call) => self.call(call, value.ty),
                ExprKind::Lambda(lambda) => {
                    self.function = Some(lambda.method.name)
                        .filter(|_| !lambda.method.type_parameters.is_empty())
                        .or(self.function);
                    self.create(value.ty);
                }
                ExprKind::Convert(Conversion::Down, _) => self.test(value.ty),
                ExprKind::Matches(_, pattern) => self.pattern(pattern),
                ExprKind::Switch(switch) => self.switch(switch),
                ExprKind::Directed(directed) => self.directed(directed),
                _ => {}
            },
        }
        node.for_each_child(&mut |child| self.visit(child));
    }

    /// Those that the variables and captures in `types` get their values from.
    fn holders(&self, types: Types) -> Vec<Holder> {
        let open = types.into_iter().filter(|ty| ty.has_variables() || ty.has_captures());
        let holder = |part: Type| match (part.kind(), self.method) {
            (Kind::Variable { level, .. }, _) if level as usize >= FUNCTION_LEVEL => self.function.map(Holder::Methods),
            (Kind::Variable { level, .. }, Some(method)) if level as usize >= method.outer_variables.len() => {
                Some(Holder::Methods(method.name))
            }
            (Kind::Variable { .. }, _) => Some(Holder::Owner(self.owner)),
            (Kind::Capture { of, .. }, _) => of.class().map(|class| Holder::of_class(self.tables, class)),
            _ => None,
        };
        open.flat_map(Type::subterms).filter_map(holder).collect()
    }

    fn pass(&mut self, types: Types, takers: impl Iterator<Item = Holder>) {
        let givers = self.holders(types);
        if !givers.is_empty() {
            self.facts.passes.extend(takers.flat_map(|taker| givers.iter().map(move |&giver| (giver, taker))));
        }
    }

    fn inspect(&mut self, types: Types) {
        let holders = self.holders(types);
        self.facts.inspects.extend(holders);
    }

    fn directed(&mut self, directed: &Directed<'a>) {
        self.inspect(Types::one(directed.subject));
        self.inspect(match directed.form {
            DirectedForm::Matches(_, ty) | DirectedForm::MemberName(_, ty) | DirectedForm::Field { slot: ty, .. } => {
                Types::one(ty)
            }
            DirectedForm::NextMember(.., shape) => shape
                .conditions
                .into_iter()
                .flat_map(Constraint::types)
                .chain(shape.parameters)
                .chain([shape.result])
                .collect(),
            DirectedForm::ClassName | DirectedForm::Count(_) | DirectedForm::New(_) => Types::EMPTY,
        });
    }

    fn create(&mut self, ty: Type) {
        for class in classes_in(ty) {
            self.pass(Types::one(ty), Holder::of_objects(self.tables, class));
        }
    }

    fn call(&mut self, call: &Call<'a>, result: Type) {
        self.pass(call.type_arguments, Holder::of_calls(self.tables, call.method));
        match call.kind {
            CallKind::New(_) => self.create(result),
            CallKind::Super => call.target.iter().for_each(|target| self.create(target.ty)),
            CallKind::Interface(constraint) if call.method.is_static() => self.inspect(constraint.subjects),
            CallKind::Accessor(own) => self.inspect(call.type_arguments.join(Types::new(&[own.subject, own.slot]))),
            CallKind::Implementation(id, arguments) => {
                self.pass(arguments, [Holder::Owner(Owner::Implementation(id))].into_iter());
            }
            _ => {}
        }
    }

    fn test(&mut self, ty: Type) {
        self.facts.tested.extend(classes_in(ty));
        self.facts.tests_variable |= self.is_extended && ty.is_variable();
    }

    fn pattern(&mut self, pattern: &Pattern) {
        self.test(pattern.ty);
        pattern.components.iter().flatten().for_each(|component| self.pattern(component));
    }

    fn switch(&mut self, switch: &Switch<'_>) {
        for label in switch.cases.iter().flat_map(|case| &case.labels) {
            if let CaseLabel::Pattern(pattern) = label {
                self.pattern(pattern);
            }
        }
    }
}

fn classes_in(ty: Type) -> impl Iterator<Item = ClassId> {
    ty.conjuncts().into_iter().filter_map(Type::class)
}
