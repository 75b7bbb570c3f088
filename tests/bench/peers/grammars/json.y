%start Json
%%
Json -> Value<'input>:
      'NULL' { Value::Null }
    | 'TRUE' { Value::Bool(true) }
    | 'FALSE' { Value::Bool(false) }
    | 'NUM' { Value::number($lexer.span_str($span)) }
    | 'STR' { Value::String($lexer.span_str($span)) }
    | 'LBRACKET' 'RBRACKET' { Value::Array(Vec::new()) }
    | 'LBRACKET' Elements 'RBRACKET' { Value::Array($2) }
    | 'LBRACE' 'RBRACE' { Value::Object(Vec::new()) }
    | 'LBRACE' Members 'RBRACE' { Value::Object($2) }
    ;
Elements -> Vec<Value<'input>>:
      Json { list_of($1) }
    | Elements 'COMMA' Json { $1.push($3); $1 }
    ;
Members -> Vec<Member<'input>>:
      'STR' 'COLON' Json { list_of((text($lexer, $1), $3)) }
    | Members 'COMMA' 'STR' 'COLON' Json { $1.push((text($lexer, $3), $5)); $1 }
    ;
%%
use lrlex::{DefaultLexeme, DefaultLexerTypes};
use lrpar::NonStreamingLexer;
use workloads::json::{Member, Value, list_of};

fn text<'input>(
    lexer: &dyn NonStreamingLexer<'input, DefaultLexerTypes>,
    lexeme: Result<DefaultLexeme, DefaultLexeme>,
) -> &'input str {
    lexeme.map_or("", |lexeme| lexer.span_str(lexeme.span()))
}
