parser grammar Commands;
options { tokenVocab = CommandsLexer; }
file : (NAME | STRING | HASH DEFINE LINE END | AT DIGITS | SEMI)* EOF ;
