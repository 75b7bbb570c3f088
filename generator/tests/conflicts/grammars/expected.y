%expect 1
%%
list: item | list item;
item: 'a' | 'a' 'a';
