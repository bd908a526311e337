parser grammar ModeChanges;
options { tokenVocab = ModeChangesLexer; }
text : .* EOF ;
