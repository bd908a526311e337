//! What 0.1.1 generated from `0.1.1/sqlite.ron`.

frozen! {
    grammar "0.1.1/sqlite"
    entries { parse: Script }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", BetweenAnd "BetweenAnd", And "And",
        Identifier "Identifier", QuotedIdentifier "QuotedIdentifier", String "String", Blob "Blob",
        Number "Number", Parameter "Parameter", Space "Space", Comment "Comment",
        BlockComment "BlockComment", Semicolon "';'", AlterKw "'alter'", TableKw "'table'",
        RenameKw "'rename'", ToKw "'to'", ColumnKw "'column'", AddKw "'add'", DropKw "'drop'",
        IndexKw "'index'", ViewKw "'view'", TriggerKw "'trigger'", IfKw "'if'", ExistsKw "'exists'",
        BeginKw "'begin'", DeferredKw "'deferred'", ImmediateKw "'immediate'",
        ExclusiveKw "'exclusive'", TransactionKw "'transaction'", CommitKw "'commit'",
        EndKw "'end'", RollbackKw "'rollback'", SavepointKw "'savepoint'", ReleaseKw "'release'",
        AttachKw "'attach'", DatabaseKw "'database'", AsKw "'as'", KeyKw "'key'",
        DetachKw "'detach'", PragmaKw "'pragma'", Eq "'='", LParen "'('", RParen "')'",
        AnalyzeKw "'analyze'", ReindexKw "'reindex'", VacuumKw "'vacuum'", IntoKw "'into'",
        ExplainKw "'explain'", QueryKw "'query'", PlanKw "'plan'", OnKw "'on'", DeleteKw "'delete'",
        DefaultKw "'default'", Dot "'.'", Plus "'+'", Minus "'-'", WithKw "'with'",
        RecursiveKw "'recursive'", Comma "','", NotKw "'not'", MaterializedKw "'materialized'",
        UnionKw "'union'", IntersectKw "'intersect'", ExceptKw "'except'", AllKw "'all'",
        SelectKw "'select'", DistinctKw "'distinct'", FromKw "'from'", WhereKw "'where'",
        GroupKw "'group'", ByKw "'by'", HavingKw "'having'", WindowKw "'window'",
        ValuesKw "'values'", Star "'*'", OrderKw "'order'", AscKw "'asc'", DescKw "'desc'",
        NullsKw "'nulls'", FirstKw "'first'", LastKw "'last'", LimitKw "'limit'",
        OffsetKw "'offset'", NaturalKw "'natural'", LeftKw "'left'", RightKw "'right'",
        FullKw "'full'", OuterKw "'outer'", InnerKw "'inner'", CrossKw "'cross'", JoinKw "'join'",
        UsingKw "'using'", IndexedKw "'indexed'", PartitionKw "'partition'", RangeKw "'range'",
        RowsKw "'rows'", GroupsKw "'groups'", BetweenKw "'between'", ExcludeKw "'exclude'",
        UnboundedKw "'unbounded'", PrecedingKw "'preceding'", FollowingKw "'following'",
        CurrentKw "'current'", RowKw "'row'", NoKw "'no'", OthersKw "'others'", TiesKw "'ties'",
        InsertKw "'insert'", OrKw "'or'", AbortKw "'abort'", FailKw "'fail'", IgnoreKw "'ignore'",
        ReplaceKw "'replace'", ReturningKw "'returning'", ConflictKw "'conflict'", DoKw "'do'",
        NothingKw "'nothing'", UpdateKw "'update'", SetKw "'set'", EqEq "'=='", CreateKw "'create'",
        TempKw "'temp'", TemporaryKw "'temporary'", WithoutKw "'without'",
        ConstraintKw "'constraint'", PrimaryKw "'primary'", AutoincrementKw "'autoincrement'",
        NullKw "'null'", UniqueKw "'unique'", CheckKw "'check'", CollateKw "'collate'",
        GeneratedKw "'generated'", AlwaysKw "'always'", VirtualKw "'virtual'",
        ForeignKw "'foreign'", ReferencesKw "'references'", MatchKw "'match'",
        CascadeKw "'cascade'", RestrictKw "'restrict'", ActionKw "'action'",
        DeferrableKw "'deferrable'", InitiallyKw "'initially'", BeforeKw "'before'",
        AfterKw "'after'", InsteadKw "'instead'", OfKw "'of'", ForKw "'for'", EachKw "'each'",
        WhenKw "'when'", BangEq "'!='", LtGt "'<>'", Lt "'<'", LtEq "'<='", Gt "'>'", GtEq "'>='",
        Amp "'&'", Pipe "'|'", LtLt "'<<'", GtGt "'>>'", Slash "'/'", Percent "'%'",
        PipePipe "'||'", Arrow "'->'", MinusGtGt "'->>'", Tilde "'~'", CaseKw "'case'",
        ElseKw "'else'", EscapeKw "'escape'", InKw "'in'", IsKw "'is'", IsnullKw "'isnull'",
        NotnullKw "'notnull'", ThenKw "'then'", CastKw "'cast'", RaiseKw "'raise'",
        FilterKw "'filter'", OverKw "'over'", LikeKw "'like'", GlobKw "'glob'", RegexpKw "'regexp'",
        CurrentTimeKw "'current_time'", CurrentDateKw "'current_date'",
        CurrentTimestampKw "'current_timestamp'",
    }
    trivia { Bom, Space, Comment, BlockComment }
    rules {
        Script "script", Statement "statement", PragmaValue "pragma_value",
        QualifiedName "qualified_name", SignedNumber "signed_number", Select "select",
        WithClause "with_clause", CommonTable "common_table", Compound "compound",
        SelectCore "select_core", Row "row", ResultColumn "result_column", OrderBy "order_by",
        OrderingTerm "ordering_term", Limit "limit", JoinClause "join_clause", Join "join",
        JoinConstraint "join_constraint", TableSource "table_source", IndexHint "index_hint",
        NamedWindow "named_window", Window "window", Frame "frame", FrameBound "frame_bound",
        Exclusion "exclusion", Insert "insert", Upsert "upsert", Update "update", Delete "delete",
        Assignment "assignment", CreateTable "create_table", TableOption "table_option",
        ColumnDefinition "column_definition", TypeName "type_name",
        ColumnConstraint "column_constraint", TableConstraint "table_constraint",
        OnConflict "on_conflict", References "references", ReferenceRule "reference_rule",
        ReferenceAction "reference_action", Deferral "deferral", CreateIndex "create_index",
        CreateView "create_view", CreateTrigger "create_trigger", TriggerEvent "trigger_event",
        TriggerStep "trigger_step", CreateVirtualTable "create_virtual_table",
        ModuleArgument "module_argument", Expr "expr", Literal "literal", Column "column",
        CaseBranch "case_branch", InSet "in_set",
    }
    productions {
        1 Script of Script, 2 StatementSelect of Statement, 3 StatementInsert of Statement,
        4 StatementUpdate of Statement, 5 StatementDelete of Statement,
        6 StatementCreateTable of Statement, 7 StatementCreateIndex of Statement,
        8 StatementCreateView of Statement, 9 StatementCreateTrigger of Statement,
        10 StatementCreateVirtualTable of Statement, 11 StatementRenameTable of Statement,
        12 StatementRenameColumn of Statement, 13 StatementAddColumn of Statement,
        14 StatementDropColumn of Statement, 15 StatementDrop of Statement,
        16 StatementBegin of Statement, 17 StatementCommit of Statement,
        18 StatementRollback of Statement, 19 StatementSavepoint of Statement,
        20 StatementRelease of Statement, 21 StatementAttach of Statement,
        22 StatementDetach of Statement, 23 StatementPragma of Statement,
        24 StatementAnalyze of Statement, 25 StatementReindex of Statement,
        26 StatementVacuum of Statement, 27 StatementExplain of Statement,
        28 PragmaValueSignedNumber of PragmaValue, 29 PragmaValueWord of PragmaValue,
        30 QualifiedName of QualifiedName, 31 SignedNumber of SignedNumber, 32 Select of Select,
        33 WithClause of WithClause, 34 CommonTable of CommonTable, 35 Compound of Compound,
        36 SelectCoreQuery of SelectCore, 37 SelectCoreValues of SelectCore, 38 Row of Row,
        39 ResultColumnExpr of ResultColumn, 40 ResultColumnAll of ResultColumn,
        41 ResultColumnAllOf of ResultColumn, 42 OrderBy of OrderBy,
        43 OrderingTerm of OrderingTerm, 44 Limit of Limit, 45 JoinClause of JoinClause,
        46 Join of Join, 47 JoinConstraintOn of JoinConstraint,
        48 JoinConstraintUsing of JoinConstraint, 49 TableSourceTable of TableSource,
        50 TableSourceFunction of TableSource, 51 TableSourceSubquery of TableSource,
        52 TableSourceGroup of TableSource, 53 IndexHintIndexedBy of IndexHint,
        54 IndexHintNotIndexed of IndexHint, 55 NamedWindow of NamedWindow, 56 Window of Window,
        57 Frame of Frame, 58 FrameBoundUnbounded of FrameBound,
        59 FrameBoundCurrentRow of FrameBound, 60 FrameBoundOffset of FrameBound,
        61 ExclusionNoOthers of Exclusion, 62 ExclusionCurrentRow of Exclusion,
        63 ExclusionGroup of Exclusion, 64 ExclusionTies of Exclusion, 65 Insert of Insert,
        66 UpsertNothing of Upsert, 67 UpsertUpdate of Upsert, 68 Update of Update,
        69 Delete of Delete, 70 Assignment of Assignment, 71 CreateTable of CreateTable,
        72 TableOption of TableOption, 73 ColumnDefinition of ColumnDefinition,
        74 TypeName of TypeName, 75 ColumnConstraintName of ColumnConstraint,
        76 ColumnConstraintPrimaryKey of ColumnConstraint,
        77 ColumnConstraintNotNull of ColumnConstraint, 78 ColumnConstraintNull of ColumnConstraint,
        79 ColumnConstraintUnique of ColumnConstraint, 80 ColumnConstraintCheck of ColumnConstraint,
        81 ColumnConstraintDefault of ColumnConstraint,
        82 ColumnConstraintCollate of ColumnConstraint,
        83 ColumnConstraintReferences of ColumnConstraint,
        84 ColumnConstraintDeferral of ColumnConstraint,
        85 ColumnConstraintGenerated of ColumnConstraint, 86 TableConstraintName of TableConstraint,
        87 TableConstraintPrimaryKey of TableConstraint,
        88 TableConstraintUnique of TableConstraint, 89 TableConstraintCheck of TableConstraint,
        90 TableConstraintForeignKey of TableConstraint, 91 OnConflict of OnConflict,
        92 References of References, 93 ReferenceRuleOn of ReferenceRule,
        94 ReferenceRuleMatch of ReferenceRule, 95 ReferenceActionSetNull of ReferenceAction,
        96 ReferenceActionSetDefault of ReferenceAction,
        97 ReferenceActionCascade of ReferenceAction, 98 ReferenceActionRestrict of ReferenceAction,
        99 ReferenceActionNoAction of ReferenceAction, 100 Deferral of Deferral,
        101 CreateIndex of CreateIndex, 102 CreateView of CreateView,
        103 CreateTrigger of CreateTrigger, 104 TriggerEventDelete of TriggerEvent,
        105 TriggerEventInsert of TriggerEvent, 106 TriggerEventUpdate of TriggerEvent,
        107 TriggerStepSelect of TriggerStep, 108 TriggerStepInsert of TriggerStep,
        109 TriggerStepUpdate of TriggerStep, 110 TriggerStepDelete of TriggerStep,
        111 CreateVirtualTable of CreateVirtualTable, 112 ModuleArgument of ModuleArgument,
        113 ExprLiteral of Expr, 114 ExprParameter of Expr, 115 ExprCast of Expr,
        116 ExprRaise of Expr, 117 ExprColumn of Expr, 118 ExprCall of Expr,
        119 ExprSubquery of Expr, 120 ExprParenthesized of Expr, 121 ExprRow of Expr,
        122 ExprExists of Expr, 123 ExprCase of Expr, 124 ExprOr of Expr, 125 ExprAnd of Expr,
        126 ExprNot of Expr, 127 ExprIn of Expr, 128 ExprIsNull of Expr, 129 ExprNotNull of Expr,
        130 ExprEq of Expr, 131 ExprNe of Expr, 132 ExprIs of Expr, 133 ExprBetween of Expr,
        134 ExprLike of Expr, 135 ExprEscape of Expr, 136 ExprLt of Expr, 137 ExprLe of Expr,
        138 ExprGt of Expr, 139 ExprGe of Expr, 140 ExprBitAnd of Expr, 141 ExprBitOr of Expr,
        142 ExprShl of Expr, 143 ExprShr of Expr, 144 ExprAdd of Expr, 145 ExprSub of Expr,
        146 ExprMul of Expr, 147 ExprDiv of Expr, 148 ExprRem of Expr, 149 ExprConcat of Expr,
        150 ExprExtractJson of Expr, 151 ExprExtractValue of Expr, 152 ExprCollate of Expr,
        153 ExprNeg of Expr, 154 ExprPlus of Expr, 155 ExprBitNot of Expr,
        156 LiteralNumber of Literal, 157 LiteralString of Literal, 158 LiteralBlob of Literal,
        159 LiteralNull of Literal, 160 LiteralCurrentTime of Literal,
        161 LiteralCurrentDate of Literal, 162 LiteralCurrentTimestamp of Literal,
        163 Column of Column, 164 CaseBranch of CaseBranch, 165 InSetSubquery of InSet,
        166 InSetList of InSet, 167 InSetTable of InSet,
    }
    enum Statement {
        Select(ast::Select<'t>), Insert(ast::Insert<'t>), Update(ast::Update<'t>),
        Delete(ast::Delete<'t>), CreateTable(ast::CreateTable<'t>),
        CreateIndex(ast::CreateIndex<'t>), CreateView(ast::CreateView<'t>),
        CreateTrigger(ast::CreateTrigger<'t>), CreateVirtualTable(ast::CreateVirtualTable<'t>),
        RenameTable(ast::StatementRenameTable<'t>), RenameColumn(ast::StatementRenameColumn<'t>),
        AddColumn(ast::StatementAddColumn<'t>), DropColumn(ast::StatementDropColumn<'t>),
        Drop(ast::StatementDrop<'t>), Begin(ast::StatementBegin<'t>),
        Commit(ast::StatementCommit<'t>), Rollback(ast::StatementRollback<'t>),
        Savepoint(ast::StatementSavepoint<'t>), Release(ast::StatementRelease<'t>),
        Attach(ast::StatementAttach<'t>), Detach(ast::StatementDetach<'t>),
        Pragma(ast::StatementPragma<'t>), Analyze(ast::StatementAnalyze<'t>),
        Reindex(ast::StatementReindex<'t>), Vacuum(ast::StatementVacuum<'t>),
        Explain(ast::StatementExplain<'t>),
    }
    enum PragmaValue { SignedNumber(ast::SignedNumber<'t>), Word(ast::PragmaValueWord<'t>) }
    enum SelectCore { Query(ast::SelectCoreQuery<'t>), Values(ast::SelectCoreValues<'t>) }
    enum ResultColumn {
        Expr(ast::ResultColumnExpr<'t>), All(Token<'t>), AllOf(ast::ResultColumnAllOf<'t>),
    }
    enum JoinConstraint { On(ast::JoinConstraintOn<'t>), Using(ast::JoinConstraintUsing<'t>) }
    enum TableSource {
        Table(ast::TableSourceTable<'t>), Function(ast::TableSourceFunction<'t>),
        Subquery(ast::TableSourceSubquery<'t>), Group(ast::TableSourceGroup<'t>),
    }
    enum IndexHint {
        IndexedBy(ast::IndexHintIndexedBy<'t>), NotIndexed(ast::IndexHintNotIndexed<'t>),
    }
    enum FrameBound {
        Unbounded(ast::FrameBoundUnbounded<'t>), CurrentRow(ast::FrameBoundCurrentRow<'t>),
        Offset(ast::FrameBoundOffset<'t>),
    }
    enum Exclusion {
        NoOthers(ast::ExclusionNoOthers<'t>), CurrentRow(ast::ExclusionCurrentRow<'t>),
        Group(Token<'t>), Ties(Token<'t>),
    }
    enum Upsert { Nothing(ast::UpsertNothing<'t>), Update(ast::UpsertUpdate<'t>) }
    enum ColumnConstraint {
        Name(ast::ColumnConstraintName<'t>), PrimaryKey(ast::ColumnConstraintPrimaryKey<'t>),
        NotNull(ast::ColumnConstraintNotNull<'t>), Null(ast::ColumnConstraintNull<'t>),
        Unique(ast::ColumnConstraintUnique<'t>), Check(ast::ColumnConstraintCheck<'t>),
        Default(ast::ColumnConstraintDefault<'t>), Collate(ast::ColumnConstraintCollate<'t>),
        References(ast::References<'t>), Deferral(ast::Deferral<'t>),
        Generated(ast::ColumnConstraintGenerated<'t>),
    }
    enum TableConstraint {
        Name(ast::TableConstraintName<'t>), PrimaryKey(ast::TableConstraintPrimaryKey<'t>),
        Unique(ast::TableConstraintUnique<'t>), Check(ast::TableConstraintCheck<'t>),
        ForeignKey(ast::TableConstraintForeignKey<'t>),
    }
    enum ReferenceRule { On(ast::ReferenceRuleOn<'t>), Match(ast::ReferenceRuleMatch<'t>) }
    enum ReferenceAction {
        SetNull(ast::ReferenceActionSetNull<'t>), SetDefault(ast::ReferenceActionSetDefault<'t>),
        Cascade(Token<'t>), Restrict(Token<'t>), NoAction(ast::ReferenceActionNoAction<'t>),
    }
    enum TriggerEvent { Delete(Token<'t>), Insert(Token<'t>), Update(ast::TriggerEventUpdate<'t>) }
    enum TriggerStep {
        Select(ast::Select<'t>), Insert(ast::Insert<'t>), Update(ast::Update<'t>),
        Delete(ast::Delete<'t>),
    }
    enum Expr {
        Literal(ast::Literal<'t>), Parameter(Token<'t>), Cast(ast::ExprCast<'t>),
        Raise(ast::ExprRaise<'t>), Column(ast::Column<'t>), Call(ast::ExprCall<'t>),
        Subquery(ast::ExprSubquery<'t>), Parenthesized(ast::ExprParenthesized<'t>),
        Row(ast::ExprRow<'t>), Exists(ast::ExprExists<'t>), Case(ast::ExprCase<'t>),
        Or(ast::ExprOr<'t>), And(ast::ExprAnd<'t>), Not(ast::ExprNot<'t>), In(ast::ExprIn<'t>),
        IsNull(ast::ExprIsNull<'t>), NotNull(ast::ExprNotNull<'t>), Eq(ast::ExprEq<'t>),
        Ne(ast::ExprNe<'t>), Is(ast::ExprIs<'t>), Between(ast::ExprBetween<'t>),
        Like(ast::ExprLike<'t>), Escape(ast::ExprEscape<'t>), Lt(ast::ExprLt<'t>),
        Le(ast::ExprLe<'t>), Gt(ast::ExprGt<'t>), Ge(ast::ExprGe<'t>), BitAnd(ast::ExprBitAnd<'t>),
        BitOr(ast::ExprBitOr<'t>), Shl(ast::ExprShl<'t>), Shr(ast::ExprShr<'t>),
        Add(ast::ExprAdd<'t>), Sub(ast::ExprSub<'t>), Mul(ast::ExprMul<'t>), Div(ast::ExprDiv<'t>),
        Rem(ast::ExprRem<'t>), Concat(ast::ExprConcat<'t>), ExtractJson(ast::ExprExtractJson<'t>),
        ExtractValue(ast::ExprExtractValue<'t>), Collate(ast::ExprCollate<'t>),
        Neg(ast::ExprNeg<'t>), Plus(ast::ExprPlus<'t>), BitNot(ast::ExprBitNot<'t>),
    }
    enum Literal {
        Number(Token<'t>), String(Token<'t>), Blob(Token<'t>), Null(Token<'t>),
        CurrentTime(Token<'t>), CurrentDate(Token<'t>), CurrentTimestamp(Token<'t>),
    }
    enum InSet {
        Subquery(ast::InSetSubquery<'t>), List(ast::InSetList<'t>), Table(ast::InSetTable<'t>),
    }
    struct Script { statements: Views<'t, ast::Statement<'t>>, semicolon: Views<'t, Token<'t>> }
    struct StatementRenameTable { table: ast::QualifiedName<'t>, new_name: Token<'t> }
    struct StatementRenameColumn {
        table: ast::QualifiedName<'t>, column_kw: Option<Token<'t>>, old_name: Token<'t>,
        new_name: Token<'t>,
    }
    struct StatementAddColumn {
        table: ast::QualifiedName<'t>, column_kw: Option<Token<'t>>,
        column: ast::ColumnDefinition<'t>,
    }
    struct StatementDropColumn {
        table: ast::QualifiedName<'t>, column_kw: Option<Token<'t>>, column: Token<'t>,
    }
    struct StatementDrop {
        kind: Token<'t>, if_kw: Option<Token<'t>>, if_exists: Option<Token<'t>>,
        name: ast::QualifiedName<'t>,
    }
    struct StatementBegin {
        mode: Option<Token<'t>>, transaction_kw: Option<Token<'t>>, transaction: Option<Token<'t>>,
    }
    struct StatementCommit {
        commit_kw: Option<Token<'t>>, end_kw: Option<Token<'t>>, transaction_kw: Option<Token<'t>>,
        transaction: Option<Token<'t>>,
    }
    struct StatementRollback {
        transaction_kw: Option<Token<'t>>, transaction: Option<Token<'t>>, to_kw: Option<Token<'t>>,
        savepoint_kw: Option<Token<'t>>, savepoint: Option<Token<'t>>,
    }
    struct StatementSavepoint { name: Token<'t> }
    struct StatementRelease { savepoint_kw: Option<Token<'t>>, name: Token<'t> }
    struct StatementAttach {
        database_kw: Option<Token<'t>>, file: ast::Expr<'t>, schema: ast::Expr<'t>,
        key_kw: Option<Token<'t>>, key: Option<ast::Expr<'t>>,
    }
    struct StatementDetach { database_kw: Option<Token<'t>>, schema: ast::Expr<'t> }
    struct StatementPragma {
        name: ast::QualifiedName<'t>, eq: Option<Token<'t>>, value: Option<ast::PragmaValue<'t>>,
        l_paren: Option<Token<'t>>, r_paren: Option<Token<'t>>,
    }
    struct StatementAnalyze { target: Option<ast::QualifiedName<'t>> }
    struct StatementReindex { target: Option<ast::QualifiedName<'t>> }
    struct StatementVacuum {
        schema: Option<Token<'t>>, into_kw: Option<Token<'t>>, file: Option<ast::Expr<'t>>,
    }
    struct StatementExplain {
        query_kw: Option<Token<'t>>, query_plan: Option<Token<'t>>, statement: ast::Statement<'t>,
    }
    struct PragmaValueWord { word: Token<'t> }
    struct QualifiedName { schema: Option<Token<'t>>, dot: Option<Token<'t>>, name: Token<'t> }
    struct SignedNumber { sign: Option<Token<'t>>, number: Token<'t> }
    struct Select {
        with: Option<ast::WithClause<'t>>, core: ast::SelectCore<'t>,
        compounds: Views<'t, ast::Compound<'t>>, order_by: Option<ast::OrderBy<'t>>,
        limit: Option<ast::Limit<'t>>,
    }
    struct WithClause { recursive_kw: Option<Token<'t>>, tables: Views<'t, ast::CommonTable<'t>> }
    struct CommonTable {
        name: Token<'t>, l_paren: Views<'t, Token<'t>>, columns: Views<'t, Token<'t>>,
        r_paren: Views<'t, Token<'t>>, not_kw: Option<Token<'t>>,
        materialized_kw: Option<Token<'t>>, select: ast::Select<'t>,
    }
    struct Compound { operator: Token<'t>, all_kw: Option<Token<'t>>, core: ast::SelectCore<'t> }
    struct SelectCoreQuery {
        quantifier: Option<Token<'t>>, columns: Views<'t, ast::ResultColumn<'t>>,
        from_kw: Option<Token<'t>>, from: Option<ast::JoinClause<'t>>, where_kw: Option<Token<'t>>,
        filter: Option<ast::Expr<'t>>, group_kw: Option<Token<'t>>, by_kw: Option<Token<'t>>,
        group_by: Views<'t, ast::Expr<'t>>, having_kw: Option<Token<'t>>,
        having: Option<ast::Expr<'t>>, window_kw: Option<Token<'t>>,
        windows: Views<'t, ast::NamedWindow<'t>>,
    }
    struct SelectCoreValues { rows: Views<'t, ast::Row<'t>> }
    struct Row { values: Views<'t, ast::Expr<'t>> }
    struct ResultColumnExpr {
        expr: ast::Expr<'t>, as_kw: Option<Token<'t>>, alias: Option<Token<'t>>,
    }
    struct ResultColumnAllOf { table: Token<'t> }
    struct OrderBy { terms: Views<'t, ast::OrderingTerm<'t>> }
    struct OrderingTerm {
        expr: ast::Expr<'t>, direction: Option<Token<'t>>, nulls_kw: Option<Token<'t>>,
        nulls: Option<Token<'t>>,
    }
    struct Limit {
        first: ast::Expr<'t>, separator: Option<Token<'t>>, second: Option<ast::Expr<'t>>,
    }
    struct JoinClause { first: ast::TableSource<'t>, joins: Views<'t, ast::Join<'t>> }
    struct Join {
        comma: Option<Token<'t>>, kinds: Views<'t, Token<'t>>, join_kw: Option<Token<'t>>,
        table: ast::TableSource<'t>, constraint: Option<ast::JoinConstraint<'t>>,
    }
    struct JoinConstraintOn { expr: ast::Expr<'t> }
    struct JoinConstraintUsing { columns: Views<'t, Token<'t>> }
    struct TableSourceTable {
        name: ast::QualifiedName<'t>, as_kw: Option<Token<'t>>, alias: Option<Token<'t>>,
        index_hint: Option<ast::IndexHint<'t>>,
    }
    struct TableSourceFunction {
        name: ast::QualifiedName<'t>, arguments: Views<'t, ast::Expr<'t>>, as_kw: Option<Token<'t>>,
        alias: Option<Token<'t>>,
    }
    struct TableSourceSubquery {
        select: ast::Select<'t>, as_kw: Option<Token<'t>>, alias: Option<Token<'t>>,
    }
    struct TableSourceGroup {
        tables: ast::JoinClause<'t>, as_kw: Option<Token<'t>>, alias: Option<Token<'t>>,
    }
    struct IndexHintIndexedBy { index: Token<'t> }
    struct IndexHintNotIndexed {}
    struct NamedWindow { name: Token<'t>, window: ast::Window<'t> }
    struct Window {
        base: Option<Token<'t>>, partition_kw: Option<Token<'t>>, by_kw: Option<Token<'t>>,
        partition_by: Views<'t, ast::Expr<'t>>, order_by: Option<ast::OrderBy<'t>>,
        frame: Option<ast::Frame<'t>>,
    }
    struct Frame {
        unit: Token<'t>, start: ast::FrameBound<'t>, between_kw: Option<Token<'t>>,
        and: Option<Token<'t>>, end: Option<ast::FrameBound<'t>>, exclude_kw: Option<Token<'t>>,
        exclusion: Option<ast::Exclusion<'t>>,
    }
    struct FrameBoundUnbounded { side: Token<'t> }
    struct FrameBoundCurrentRow {}
    struct FrameBoundOffset { offset: ast::Expr<'t>, side: Token<'t> }
    struct ExclusionNoOthers {}
    struct ExclusionCurrentRow {}
    struct Insert {
        with: Option<ast::WithClause<'t>>, insert_kw: Option<Token<'t>>, or_kw: Option<Token<'t>>,
        resolution: Option<Token<'t>>, table: ast::QualifiedName<'t>, as_kw: Option<Token<'t>>,
        alias: Option<Token<'t>>, l_paren: Option<Token<'t>>, columns: Views<'t, Token<'t>>,
        r_paren: Option<Token<'t>>, select: Option<ast::Select<'t>>,
        upserts: Views<'t, ast::Upsert<'t>>, default_kw: Option<Token<'t>>,
        values_kw: Option<Token<'t>>, returning_kw: Option<Token<'t>>,
        returning: Views<'t, ast::ResultColumn<'t>>,
    }
    struct UpsertNothing {
        l_paren: Option<Token<'t>>, columns: Views<'t, ast::OrderingTerm<'t>>,
        r_paren: Option<Token<'t>>, where_kw: Option<Token<'t>>,
        index_filter: Option<ast::Expr<'t>>,
    }
    struct UpsertUpdate {
        l_paren: Option<Token<'t>>, columns: Views<'t, ast::OrderingTerm<'t>>,
        r_paren: Option<Token<'t>>, where_kw: Views<'t, Token<'t>>,
        index_filter: Option<ast::Expr<'t>>, assignments: Views<'t, ast::Assignment<'t>>,
        filter: Option<ast::Expr<'t>>,
    }
    struct Update {
        with: Option<ast::WithClause<'t>>, or_kw: Option<Token<'t>>, resolution: Option<Token<'t>>,
        table: ast::QualifiedName<'t>, as_kw: Option<Token<'t>>, alias: Option<Token<'t>>,
        index_hint: Option<ast::IndexHint<'t>>, assignments: Views<'t, ast::Assignment<'t>>,
        from_kw: Option<Token<'t>>, from: Option<ast::JoinClause<'t>>, where_kw: Option<Token<'t>>,
        filter: Option<ast::Expr<'t>>, returning_kw: Option<Token<'t>>,
        returning: Views<'t, ast::ResultColumn<'t>>, order_by: Option<ast::OrderBy<'t>>,
        limit: Option<ast::Limit<'t>>,
    }
    struct Delete {
        with: Option<ast::WithClause<'t>>, table: ast::QualifiedName<'t>, as_kw: Option<Token<'t>>,
        alias: Option<Token<'t>>, index_hint: Option<ast::IndexHint<'t>>,
        where_kw: Option<Token<'t>>, filter: Option<ast::Expr<'t>>, returning_kw: Option<Token<'t>>,
        returning: Views<'t, ast::ResultColumn<'t>>, order_by: Option<ast::OrderBy<'t>>,
        limit: Option<ast::Limit<'t>>,
    }
    struct Assignment {
        columns: Views<'t, Token<'t>>, l_paren: Option<Token<'t>>, r_paren: Option<Token<'t>>,
        eq: Option<Token<'t>>, eq_eq: Option<Token<'t>>, value: ast::Expr<'t>,
    }
    struct CreateTable {
        temporary: Option<Token<'t>>, if_kw: Option<Token<'t>>, not_kw: Option<Token<'t>>,
        if_not_exists: Option<Token<'t>>, name: ast::QualifiedName<'t>, l_paren: Option<Token<'t>>,
        columns: Views<'t, ast::ColumnDefinition<'t>>, comma: Views<'t, Token<'t>>,
        constraints: Views<'t, ast::TableConstraint<'t>>, r_paren: Option<Token<'t>>,
        options: Views<'t, ast::TableOption<'t>>, as_kw: Option<Token<'t>>,
        select: Option<ast::Select<'t>>,
    }
    struct TableOption { without_kw: Option<Token<'t>>, name: Token<'t> }
    struct ColumnDefinition {
        name: Token<'t>, ty: Option<ast::TypeName<'t>>,
        constraints: Views<'t, ast::ColumnConstraint<'t>>,
    }
    struct TypeName {
        words: Views<'t, Token<'t>>, l_paren: Option<Token<'t>>,
        size: Option<ast::SignedNumber<'t>>, comma: Option<Token<'t>>,
        scale: Option<ast::SignedNumber<'t>>, r_paren: Option<Token<'t>>,
    }
    struct ColumnConstraintName { name: Token<'t> }
    struct ColumnConstraintPrimaryKey {
        direction: Option<Token<'t>>, on_conflict: Option<ast::OnConflict<'t>>,
        autoincrement_kw: Option<Token<'t>>,
    }
    struct ColumnConstraintNotNull { on_conflict: Option<ast::OnConflict<'t>> }
    struct ColumnConstraintNull { on_conflict: Option<ast::OnConflict<'t>> }
    struct ColumnConstraintUnique { on_conflict: Option<ast::OnConflict<'t>> }
    struct ColumnConstraintCheck { condition: ast::Expr<'t> }
    struct ColumnConstraintDefault {
        sign: Option<Token<'t>>, literal: Option<ast::Literal<'t>>, word: Option<Token<'t>>,
        l_paren: Option<Token<'t>>, expr: Option<ast::Expr<'t>>, r_paren: Option<Token<'t>>,
    }
    struct ColumnConstraintCollate { collation: Token<'t> }
    struct ColumnConstraintGenerated {
        generated_kw: Option<Token<'t>>, always_kw: Option<Token<'t>>, expr: ast::Expr<'t>,
        storage: Option<Token<'t>>,
    }
    struct TableConstraintName { name: Token<'t> }
    struct TableConstraintPrimaryKey {
        columns: Views<'t, ast::OrderingTerm<'t>>, autoincrement_kw: Option<Token<'t>>,
        on_conflict: Option<ast::OnConflict<'t>>,
    }
    struct TableConstraintUnique {
        columns: Views<'t, ast::OrderingTerm<'t>>, on_conflict: Option<ast::OnConflict<'t>>,
    }
    struct TableConstraintCheck {
        condition: ast::Expr<'t>, on_conflict: Option<ast::OnConflict<'t>>,
    }
    struct TableConstraintForeignKey {
        columns: Views<'t, Token<'t>>, references: ast::References<'t>,
        deferral: Option<ast::Deferral<'t>>,
    }
    struct OnConflict { resolution: Token<'t> }
    struct References {
        table: Token<'t>, l_paren: Option<Token<'t>>, columns: Views<'t, Token<'t>>,
        r_paren: Option<Token<'t>>, rules: Views<'t, ast::ReferenceRule<'t>>,
    }
    struct ReferenceRuleOn { event: Token<'t>, action: ast::ReferenceAction<'t> }
    struct ReferenceRuleMatch { name: Token<'t> }
    struct ReferenceActionSetNull {}
    struct ReferenceActionSetDefault {}
    struct ReferenceActionNoAction {}
    struct Deferral {
        not_kw: Option<Token<'t>>, initially_kw: Option<Token<'t>>, initially: Option<Token<'t>>,
    }
    struct CreateIndex {
        unique_kw: Option<Token<'t>>, if_kw: Option<Token<'t>>, not_kw: Option<Token<'t>>,
        if_not_exists: Option<Token<'t>>, name: ast::QualifiedName<'t>, table: Token<'t>,
        columns: Views<'t, ast::OrderingTerm<'t>>, where_kw: Option<Token<'t>>,
        filter: Option<ast::Expr<'t>>,
    }
    struct CreateView {
        temporary: Option<Token<'t>>, if_kw: Option<Token<'t>>, not_kw: Option<Token<'t>>,
        if_not_exists: Option<Token<'t>>, name: ast::QualifiedName<'t>, l_paren: Option<Token<'t>>,
        columns: Views<'t, Token<'t>>, r_paren: Option<Token<'t>>, select: ast::Select<'t>,
    }
    struct CreateTrigger {
        temporary: Option<Token<'t>>, if_kw: Option<Token<'t>>, not_kw: Option<Token<'t>>,
        if_not_exists: Option<Token<'t>>, name: ast::QualifiedName<'t>, time: Option<Token<'t>>,
        of_kw: Option<Token<'t>>, event: ast::TriggerEvent<'t>, table: ast::QualifiedName<'t>,
        for_kw: Option<Token<'t>>, each_kw: Option<Token<'t>>, row_kw: Option<Token<'t>>,
        when_kw: Option<Token<'t>>, condition: Option<ast::Expr<'t>>,
        steps: Views<'t, ast::TriggerStep<'t>>, semicolon: Views<'t, Token<'t>>,
    }
    struct TriggerEventUpdate { of_kw: Option<Token<'t>>, columns: Views<'t, Token<'t>> }
    struct CreateVirtualTable {
        if_kw: Option<Token<'t>>, not_kw: Option<Token<'t>>, if_not_exists: Option<Token<'t>>,
        name: ast::QualifiedName<'t>, module: Token<'t>, l_paren: Option<Token<'t>>,
        arguments: Views<'t, ast::ModuleArgument<'t>>, comma: Views<'t, Token<'t>>,
        r_paren: Option<Token<'t>>,
    }
    struct ModuleArgument {
        any_token: Views<'t, Token<'t>>, l_paren: Views<'t, Token<'t>>,
        module_argument: Views<'t, ast::ModuleArgument<'t>>, comma: Views<'t, Token<'t>>,
        r_paren: Views<'t, Token<'t>>,
    }
    struct ExprCast { expr: ast::Expr<'t>, ty: Option<ast::TypeName<'t>> }
    struct ExprRaise { action: Token<'t>, comma: Option<Token<'t>>, message: Option<Token<'t>> }
    struct ExprCall {
        function: Token<'t>, l_paren: Views<'t, Token<'t>>, quantifier: Option<Token<'t>>,
        arguments: Views<'t, ast::Expr<'t>>, star: Option<Token<'t>>, r_paren: Views<'t, Token<'t>>,
        filter_kw: Option<Token<'t>>, where_kw: Option<Token<'t>>, filter: Option<ast::Expr<'t>>,
        over_kw: Option<Token<'t>>, window_name: Option<Token<'t>>, window: Option<ast::Window<'t>>,
    }
    struct ExprSubquery { select: ast::Select<'t> }
    struct ExprParenthesized { expr: ast::Expr<'t> }
    struct ExprRow { expr: Views<'t, ast::Expr<'t>>, comma: Views<'t, Token<'t>> }
    struct ExprExists { select: ast::Select<'t> }
    struct ExprCase {
        subject: Option<ast::Expr<'t>>, branches: Views<'t, ast::CaseBranch<'t>>,
        else_kw: Option<Token<'t>>, otherwise: Option<ast::Expr<'t>>,
    }
    struct ExprOr { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprAnd { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprNot { operand: ast::Expr<'t> }
    struct ExprIn { operand: ast::Expr<'t>, not_kw: Option<Token<'t>>, set: ast::InSet<'t> }
    struct ExprIsNull { operand: ast::Expr<'t> }
    struct ExprNotNull {
        operand: ast::Expr<'t>, notnull_kw: Option<Token<'t>>, not_kw: Option<Token<'t>>,
        null_kw: Option<Token<'t>>,
    }
    struct ExprEq {
        lhs: ast::Expr<'t>, eq: Option<Token<'t>>, eq_eq: Option<Token<'t>>, rhs: ast::Expr<'t>,
    }
    struct ExprNe {
        lhs: ast::Expr<'t>, bang_eq: Option<Token<'t>>, lt_gt: Option<Token<'t>>,
        rhs: ast::Expr<'t>,
    }
    struct ExprIs {
        lhs: ast::Expr<'t>, not_kw: Option<Token<'t>>, distinct_kw: Option<Token<'t>>,
        from_kw: Option<Token<'t>>, rhs: ast::Expr<'t>,
    }
    struct ExprBetween {
        lhs: ast::Expr<'t>, not_kw: Option<Token<'t>>, low: ast::Expr<'t>, rhs: ast::Expr<'t>,
    }
    struct ExprLike {
        lhs: ast::Expr<'t>, not_kw: Option<Token<'t>>, operator: Token<'t>, rhs: ast::Expr<'t>,
    }
    struct ExprEscape { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprLt { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprLe { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprGt { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprGe { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprBitAnd { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprBitOr { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprShl { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprShr { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprAdd { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprSub { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprMul { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprDiv { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprRem { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprConcat { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprExtractJson { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprExtractValue { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprCollate { operand: ast::Expr<'t>, collation: Token<'t> }
    struct ExprNeg { operand: ast::Expr<'t> }
    struct ExprPlus { operand: ast::Expr<'t> }
    struct ExprBitNot { operand: ast::Expr<'t> }
    struct Column {
        table: Option<Token<'t>>, dot: Views<'t, Token<'t>>, schema: Option<Token<'t>>,
        name: Token<'t>,
    }
    struct CaseBranch { condition: ast::Expr<'t>, result: ast::Expr<'t> }
    struct InSetSubquery { select: ast::Select<'t> }
    struct InSetList { items: Views<'t, ast::Expr<'t>> }
    struct InSetTable {
        name: ast::QualifiedName<'t>, l_paren: Option<Token<'t>>,
        arguments: Views<'t, ast::Expr<'t>>, r_paren: Option<Token<'t>>,
    }
}
