// The built-in lexer, and most forms of rule.

%{
use std::str::FromStr;

// A rule of the type `()` has no value, and one of this type has.
type UnitValue = ();
%}

%start Script Statement
%parse-param { scale: u32 }
// TODO: an action reads `input`, so pass the text again, as the last argument
%parse-param { input: &'input str }
%error-type { &'static str }

// /* The /* nested */ rest. */
// Some tokens are only reserved.
%allow unused-token
%token "from"
%token "<>" // Under another name.
%token "reserved"
// Keywords come first.
%regex <()> SELECT "SELECT" r"(?i)select"
%regex <&'input str> REGISTER r"x[0-9]"
%skip r"\s+"
%skip r"#[^\n]*"
%regex <&'input str> NAME r"[a-z][a-z0-9]*"
%regex <&'input str> NUMBER r"[0-9]+"

%%

Script -> _: Comma(Statement);

Statement -> String
    : SELECT "all"?[all] Columns[columns] "from" Table {
        let columns = $columns;
        let m = @columns.end;
        let n = @4.start;
        let (name, alias) = $5;
        // The span and its middle.
        format!("{:?} {m} {n} {} {columns:?} {name} {alias:?}", @$, $all)
    }
    | "set" Name "=" ExprTop              { format!("{} is {}", $2, $4) }
    | "flags" Sign*[signs] DotValue+[dots] BangValue?[bang]
        { format!("{:?}", ($signs, $dots, $bang)) }
    | "mark" StartTildeNameValue+[marks]  { let marks = $marks; format!("{marks:?}") }
    | "echo" Name Name?                   { input[@2.start..@$.end].to_owned() }
    // Positions beside what may be absent.
    // TODO: beside an empty part, `a:@L`, `b:@R`, `c:@L`, `d:@R`, `e:@R`, `f:@L` and `g:@R` may lie across the white space
    | "at" BangValue? "=" "-"? "+" Name? "^" Name? "~" Number* ("&" Name)? ";" Stars "." {
        let a = if !@2.is_empty() { @2.start } else { @3.start };
        let d = if @8.is_empty() { @9.start } else { @8.end };
        let e = if @10.is_empty() && @11.is_empty() { @12.start } else { @11.end };
        let f = if !@13.is_empty() { @13.start } else { @14.start };
        let g = if @13.is_empty() { @14.start } else { @13.end };
        format!("{:?}", (a, @4.end, @6.start, d, e, f, g))
    }
    // TODO: beside an empty part, `a:@L` may lie across the white space
    | Dot* "~"? "^"  { let a = if !@2.is_empty() { @2.start } else { @3.start }; a.to_string() }
    // TODO: beside an empty part, `b:@R` may lie across the white space
    | Dot* "~"? "&" {
        let b = if @1.is_empty() && @2.is_empty() { @3.start } else { @2.end };
        b.to_string()
    }
    | "pairs" (Name Sign Number { ($1, $3) })* ";"  { format!("{:?}", $2) }
    | "pairs" (Name Sign Number { ($1, $3) })* "."  { format!("{:?}.", $2) }
    // #[cfg(feature = "extra")]
    //     "extra" => String::new()
    // TODO: a grammar has no `cfg(feature = "extra")`, so this is now left out
    // TODO: a grammar has no `cfg(not(feature = "extra"))`, so this is now always there
    | "plain" OneOrTwo {
        if $2.is_none() {
            return Ok("one".to_owned());
        }
        "two".to_owned()
    }
    ;

Columns -> Vec<String>: separated_nonempty_list("&", ExprColumn);

Table -> _: Name ("as" Name)?;

OneOrTwo -> Option<u32>: Number Number? { $2 };

ExprTop -> String
    : Sum
    | "default"  { "0".to_owned() }
    ;

ExprColumn -> String
    : Sum
    | "*"  { "*".to_owned() }
    ;

Sum -> String
    : Sum3 "<>" Sum3  { format!("({} {} {})", $1, "<>", $3) }
    | Sum3
    ;

Sum3 -> String
    : Sum3 Sign Sum2  { format!("({} {} {})", $1, $2, $3) }
    | Sum2
    ;

Sum2 -> String
    : Sum1[a] "^" Sum2[b]  { let a = $a; let b = $b; format!("({a}^{b})") }
    | Sum1
    ;

Sum1 -> String
    : "-" Sum1[e]  { let op = "-"; let e = $e; format!("({op}{e})") }
    | Sum0
    ;

Sum0 -> String
    : Name       { $1.to_owned() }
    | Number[n]  { $n.to_string() }
    | REGISTER   { format!("${}", $1) }
    | "(" Inner ")"
    ;

Inner -> _: Sum;

%inline Sign -> &'input str
    : "+"  { "+" }
    | "-"  { "-" }
    ;

Dot: ".";

Stars: "*"*;

Name -> _: NAME;

Number -> u32
    : NUMBER {
        u32::from_str($1)
            .ok()
            .and_then(|number| number.checked_mul(scale))
            .ok_or("too large")?
    }
    ;

%rule Comma(T) -> Vec<T>: separated_trailing_list(",", T);

%inline DotValue -> UnitValue: Dot { () };

%inline BangValue -> &'input str: "!" { "!" };

%inline StartTildeNameValue -> (usize, &'input str, usize): "~" Name { (@$.start, $2, @$.end) };
