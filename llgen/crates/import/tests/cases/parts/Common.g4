// Shared rules.
parser grammar Common;
import Modes;
value : name | STRING ;
name : 'overridden' ;
