%token IDENTIFIER
%%
declaration
    : storage_class_specifier type_qualifier_list type_specifier_name attribute_specifier_list
      declarator_with_pointer initializer ';'
    ;

storage_class_specifier: "static";
type_qualifier_list: "const"+;
type_specifier_name: IDENTIFIER;
attribute_specifier_list: "packed"+;

declarator_with_pointer
    : IDENTIFIER
    | IDENTIFIER '=' IDENTIFIER
    ;

initializer: %empty | '=' IDENTIFIER;
