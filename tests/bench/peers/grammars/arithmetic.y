%start Expr
%parse-param values: &[f64]
%%
Expr -> f64:
      Expr 'PLUS' Term { $1 + $3 }
    | Expr 'MINUS' Term { $1 - $3 }
    | Term { $1 }
    ;
Term -> f64:
      Term 'STAR' Factor { $1 * $3 }
    | Term 'SLASH' Factor { $1 / $3 }
    | Factor { $1 }
    ;
Factor -> f64:
      'LPAREN' Expr 'RPAREN' { $2 }
    | 'NUM' { values[$span.start()] }
    ;
