//! Lossless trees, and their types.

use anoa::internals::messages::Messages;
use anoa::internals::table::{self, Packed};
use anoa_cli::algorithms::{interpreter::Interpreter, lossless::Grower, scanner::Scanner};
use anoa_runtime::rowan::ast::AstNode;
use anoa_runtime::{Error, include_parser};
use anoa_tests::{analyse, in_project, random::Dice};

use self::lets::{SyntaxKind, SyntaxNode, ast};
use crate::all_shown;

include_parser!(lets);
include_parser!(awkward_tree);
include_parser!(counted);
include_parser!(lent);

/// Nodes by their kinds, and tokens by their texts.
fn outline(node: &SyntaxNode) -> String {
    let children = node.children_with_tokens().map(|child| match child.as_node() {
        Some(node) => outline(node),
        None => child.to_string(),
    });
    format!("{:?}({})", node.kind(), children.collect::<String>())
}

fn first<N: AstNode<Language = lets::Language>>(text: &str) -> N {
    lets::parse_tree(text).0.descendants().find_map(N::cast).unwrap()
}

fn texts(all: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
    all.into_iter().map(|one| one.to_string()).collect()
}

#[test]
fn nodes_and_trivia_lie_where_the_rules_say() {
    for (text, expected) in [
        ("", "File()"),
        ("\u{feff} # a\n1 ; ", "File(\u{feff} # a\nEval(Number(1) ;) )"),
        ("1-2 + x;", "File(Eval(Binary(Binary(Number(1)-Number(2)) + Variable(x));))"),
        ("[1, 2,3];", "File(Eval(Array([Items(Number(1), Number(2),Number(3))]);))"),
        ("[ 1 ];", "File(Eval(Array([ Items(Number(1)) ]);))"),
        ("1; ) @ = 2;", "File(Eval(Number(1);) Error() @ =) Eval(Number(2);))"),
        ("let = ;let = ;let a=1;", "File(Let(let = ;)Let(let = ;)Let(let a=Number(1);))"),
        ("if a{let x=;", "File(If(if Variable(a)Block({Let(let x=;))))"),
        ("if a{[1;", "File(If(if Variable(a)Block({Eval(Array([Items(Number(1)));))))"),
        ("let = 1;", "File(Let(let = Number(1);))"),
        ("if 1 { 2 + ", "File(If(if Number(1) Block({ Eval(Binary(Number(2) +Error())))) )"),
    ] {
        assert_eq!(outline(&lets::parse_tree(text).0), expected);
    }
    assert_eq!(outline(&lets::expr::parse_tree(" 1+2").0), "Binary( Number(1)+Number(2))");
    assert_eq!(outline(&lets::expr::parse_tree("x").0), "Expr(Variable(x))");
}

#[test]
fn methods_find_their_children() {
    let branches: ast::If = first("if a {} elif b {1;} else {2;}");
    assert_eq!(texts(branches.tests()), ["a", "b"]);
    assert_eq!(texts(branches.bodies()), ["{}", "{1;}"]);
    assert_eq!(texts(branches.otherwise()), ["{2;}"]);
    assert_eq!(first::<ast::If>("if a {} elif b {}").otherwise(), None);

    let name = first::<ast::Let>("let of = 1; # c").name().unwrap();
    assert_eq!((name.kind(), name.text()), (SyntaxKind::Name, "of"));
    assert!(SyntaxKind::Comment.is_trivia() && !SyntaxKind::Name.is_trivia());
    assert_eq!(lets::lex("1 # c\n+").count(), 2);
}

#[test]
fn no_child_answers_for_a_missing_one() {
    let range: ast::Range = first("< , 2>;");
    assert_eq!((range.low(), texts(range.high())), (None, vec!["2".to_owned()]));
    let range: ast::Range = first("<1, @ >;");
    assert_eq!((texts(range.low()), range.high()), (vec!["1".to_owned()], None));
    let branches: ast::If = first("if {1;} else {2;}");
    assert_eq!((branches.tests().count(), texts(branches.bodies())), (0, vec!["{1;}".to_owned()]));
}

#[test]
fn no_depth_overflows_a_small_stack() {
    let work = || {
        for text in ["1+".repeat(100_000) + "1;", "[".repeat(50_000), "[".repeat(1_100_000)] {
            let (root, errors) = lets::parse_tree(&text);
            assert!(root.text() == *text && !errors.is_empty());
            assert!(root.first_token().unwrap().parent_ancestors().count() <= 1002);
            assert!(root.green() == root.clone_subtree().green());
        }
    };
    std::thread::Builder::new().stack_size(1 << 20).spawn(work).unwrap().join().unwrap();

    let sum = |terms: usize| lets::parse_tree(&(vec!["1"; terms].join("+") + ";")).1;
    assert_eq!(sum(998), []);
    assert_eq!(
        all_shown(&sum(999)),
        ["0..1 the input is nested too deeply: past the limit of 1000 levels, the tree is flat"]
    );
}

#[test]
#[ignore = "needs 4 GiB of address space"]
fn a_text_past_rowans_limit_is_refused() {
    let text = String::from_utf8(vec![0; 1 << 32]).unwrap();
    let (root, errors) = lets::parse_tree(&text);
    assert!(root.text().is_empty() && matches!(errors[..], [Error::TooLong { .. }]));
}

#[test]
fn any_lexer_and_any_names_will_do() {
    use awkward_tree::ast::Option;
    let parse = |text: &str| {
        let tokens = text.char_indices().filter(|it| it.1 != ' ');
        let (root, errors) =
            awkward_tree::parse_tree_with(text, tokens.map(|(at, it)| (it, at..at + 1)));
        assert_eq!(root.text(), text);
        (Option::cast(root).unwrap(), errors)
    };
    let (option, errors) = parse("((?)) ? 7$ é");
    assert_eq!(errors, []);
    assert_eq!(texts(option.r#type().unwrap().syntax_()), ["(?)"]);
    assert_eq!([texts(option.self_()), texts(option.mixed())], [["?"], ["7"]]);
    assert_eq!(parse("(é)?1").1.len(), 1);
    assert!(matches!(parse(&"(".repeat(60)).1[..], [Error::Depth { limit: 50, .. }]));

    let mut seen = Vec::<u8>::new();
    assert_eq!((awkward_tree::parse("(?)?1".chars(), &mut seen), seen), (Ok(()), vec![0]));
    assert_eq!(awkward_tree::ast_::parse_tree_with("1", [('1', 0..1)]).1, []);
}

#[test]
fn a_logos_enum_may_have_extras_and_read_bytes() {
    use logos::Logos;
    let (root, errors) = counted::parse_tree("a é a");
    assert_eq!(
        (root.text().to_string(), all_shown(&errors)),
        ("a é a".into(), vec!["2..4 unrecognised input".into()])
    );
    let extras = crate::lexers::with_extras::NoDefault;
    let lexer = crate::lexers::with_extras::Lent::lexer_with_extras("b b", extras);
    assert_eq!(lent::parse_tree_with("b b", lexer.spanned()).1, []);
}

#[test]
fn the_command_gives_the_tree_of_the_compiled_parser() {
    let analysis = analyse(std::fs::read(in_project("tests/grammars/run/lets.y")).unwrap(), None);
    let (grammar, table) = (&analysis.grammar, &analysis.table);
    let packed = Packed::new(grammar, &table::compact_for_tracing(grammar, table));
    let messages = Messages::new(grammar, &analysis.nullable, table, &packed);
    let interpreter = Interpreter::new(grammar, &packed).with_messages(&messages);
    let grower = Grower::new(grammar, analysis.tree.as_ref().unwrap(), &packed);
    let pieces: Vec<_> =
        "let |if |else|elif |swap |of |x |1|1|=|;|;|+|[|]|,|<|>|{|}| |#\n|é".split('|').collect();
    let (scanner, mut dice) = (Scanner::new(grammar).unwrap(), Dice(15));
    for round in 0..600 {
        let text: String = (0..round % 12).map(|_| pieces[dice.below(pieces.len())]).collect();
        let (elements, errors) = grower.grow(&interpreter, &scanner, &text);
        let (root, expected) = lets::parse_tree(&text);
        let mut theirs: Vec<_> = (root.descendants_with_tokens())
            .map(|one| format!("{:?} {:?}", one.kind(), one.text_range()))
            .collect();
        let mut ours: Vec<_> =
            elements.iter().map(|one| format!("{} {:?}", one.kind, one.range)).collect();
        ours.sort();
        theirs.sort();
        assert_eq!((ours, all_shown(&errors)), (theirs, all_shown(&expected)), "{text:?}");
    }
}
