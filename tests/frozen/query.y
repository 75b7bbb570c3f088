/* The grammar of query.rs, for the reader. With `| query error ';' { $errok; $1 }` added to `query`,
   it is that of forgiving.rs. */
%error-type { String }
%parse-param { text: &'src str }
%token <i64> NUM "number"
%token <&'src str> NAME "name"
%insert NUM { 0 }
%fallback NAME { &text[@$] } "by" "count" "from" "group" "limit" "order" "select" "sum" "where"
%left '+'
%left '*'
%%
query -> Vec<String>: %empty { Vec::new() } | query clause ';' { $$.push($2) };
clause -> String
  : "select" separated_nonempty_list(',', term) "from" NAME { format!("{} of {}", $2.join(" "), $4) }
  | ("group" | "order") "by" term '-'?                      { format!("{} {}", $3, $4) }
  | "where" term ('=' | '<' | '>') term                     { format!("{} ? {} at {:?}", $2, $4, @$) }
  | "select" '*' "from" NAME                                { $4.to_owned() }
  | "where" '!' term                                        { format!("not {}", $3) }
  | "limit" NUM { if $2 == 13 { $fail } } '!'*              { format!("{}", $2 + $4 as i64) }
  ;
term -> String
  : term '+' term                  { format!("({}+{})", $1, $3) }
  | term '*' term                  { format!("({}*{})", $1, $3) }
  | '(' term ')'
  | '(' ')'                        { String::new() }
  | '[' ("count" | "sum") term ']' { format!("[{}]", $3) }
  | NAME                           { $1.to_owned() }
  | NUM                            { u8::try_from($1).map_err(|_| "too large")?.to_string() }
  ;
