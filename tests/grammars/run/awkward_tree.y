/* A tree beside actions and generics, on tokens by pattern, with names that Rust has a use for. */
%tree
%generics { T: Default }
%parse-param { seen: &mut Vec<T> }
%token-type { char }
%token <char> DIGIT
%token END 0
%pattern DIGIT { $$ if $$.is_ascii_digit() }
%pattern END { '$' }
%pattern '(' { '(' }
%pattern ')' { ')' }
%pattern '?' { '?' }
%max-depth 50
%start option ast
%%
option: some[type] { seen.push(T::default()); } syntax_node[self] (DIGIT | some)[mixed] END;
some: '(' (syntax_node | some)[syntax] ')';
syntax_node: '?';
ast: DIGIT;
