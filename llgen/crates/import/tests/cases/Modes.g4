parser grammar Modes;
options { tokenVocab = ModesLexer; }
import Common;
page : (TEXT | tag)* EOF ;
tag : '{{' value* CLOSE ;
name : NAME ;
