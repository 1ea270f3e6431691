//! The words of the languages that close their blocks with `end`, and of hardware.

use crate::language::TokenKind::{Annotation, Directive};
use crate::language::{Capitals, Case, Vocabulary};

pub const FORTRAN: Vocabulary = Vocabulary {
    keywords: &["allocatable allocate associate block call case character class close \
        common complex contains continue cycle data deallocate default dimension do double \
        elemental else elseif end enddo endif equivalence exit external format go goto if \
        implicit in include inout integer intent interface intrinsic logical none only open \
        optional out parameter pointer precision print private procedure public pure read real \
        recursive result return save select stop target then to type use where while write"],
    function_keywords: "function subroutine",
    type_keywords: "module program",
    constants: "true false",
    case: Case::Ignored,
    sigils: &[(b'#', Directive)],
    ..Vocabulary::NONE
};

pub const PASCAL: Vocabulary = Vocabulary {
    keywords: &["and array begin case class const div do downto else end except finally \
        for if implementation in interface mod not of or program record repeat then to try type \
        unit until uses var while with"],
    function_keywords: "constructor destructor function procedure",
    types: "boolean byte char integer real string",
    constants: "true false nil",
    case: Case::Ignored,
    ..Vocabulary::NONE
};

pub const ADA_AND_VHDL: Vocabulary = Vocabulary {
    keywords: &["and architecture array begin body case component constant declare downto \
        else elsif end entity exception exit for generic if in is library loop map new not of or \
        others out package port private process raise range record return signal then to use \
        variable when while with"],
    function_keywords: "function procedure",
    type_keywords: "subtype type",
    types: "boolean integer natural std_logic std_logic_vector string",
    constants: "true false null",
    case: Case::Ignored,
    ..Vocabulary::NONE
};

pub const VERILOG: Vocabulary = Vocabulary {
    keywords: &["always always_comb always_ff assign begin case default else end endcase \
        endfunction endgenerate endmodule endtask for function generate if initial inout input \
        integer localparam logic negedge or output parameter posedge reg task wire"],
    type_keywords: "module",
    sigils: &[(b'`', Directive), (b'$', Annotation)],
    capitals: Capitals::Constants,
    ..Vocabulary::NONE
};
