// Later assemblers reserve the instructions of every later processor, even under .8086. Those come
// in families, which are listed here as every beginning with every ending.
#include "x86/print/reserved_words.h"

#include <algorithm>
#include <array>
#include <string>
#include <unordered_set>

#include "support/text.h"

namespace tacit::x86 {
namespace {

constexpr std::string_view plain_words =
    // Registers
    "ah al ax bh bl bp bpl bx ch cl cs cx dh di dil dl ds dx eax ebp ebx ecx edi edx eip es esi "
    "esp "
    "fs gs rax rbp rbx rcx rdi rdx rip rsi rsp si sil sp spl ss st "
    // Types, operators and attributes
    "a16 a32 a64 abs addr asp at basic bnd byte c dup dword eq far far16 far32 fastcall flat "
    "fortran "
    "frame fword ge gt high high32 highword imagerel le length lengthof low low32 lowword lroffset "
    "lt mask mmword mod ne near near16 near32 nobnd nosplit o16 o32 o64 offset opattr osp oword "
    "pascal ptr qword real10 real4 real8 rel sbyte sdword sectionrel seg short size sizeof sqword "
    "stdcall strict sword syscall tbyte this to tword type vararg width word wrt xmmword ymmword "
    "yword zmmword zword "
    // Directives, and the names that .MODEL defines
    "_bss _data _text absolute alias align alignb assume bits catstr comm comment common const cpu "
    "db dd default df dgroup do dosseg dq dt dw dy dz echo else end endif endm endp ends endstruc "
    "equ even exitm extern externdef extrn float for forc global goto group iend incbin include "
    "includelib instr invoke irp irpc istruc label local macro name nothing option org page "
    "popcontext proc proto public purge pushcontext record repeat rept required resb resd reso "
    "resq "
    "rest resw resy resz sectalign section segment sizestr stack static struc struct substr "
    "subtitle "
    "subttl textequ times title typedef union use16 use32 use64 useabs usebnd usenobnd userel "
    "while "
    "bss code data "
    // Instructions
    "aaa aad aam aas adc add and arpl bound bsf bsr bswap bt btc btr bts call cbw cdq cdqe clc cld "
    "clflush cli clts cmc cmp cmpxchg cmpxchg16b cmpxchg8b cpuid cqo crc32 cwd cwde daa das dec "
    "div "
    "emms enter esc hlt idiv imul in inc int into invd invlpg jcxz jecxz jmp jrcxz lahf lar lddqu "
    "ldmxcsr lds lea leave les lfence lfs lgdt lgs lidt lldt lmsw lock lsl lss ltr mfence monitor "
    "mov "
    "mul mwait neg nop not or out pause popcnt rcl rcr rdmsr rdpmc rdtsc rdtscp ret retf retn rol "
    "ror rsm sahf sal sar sbb sfence sgdt shl shld shr shrd sidt sldt smsw stc std sti stmxcsr str "
    "sub swapgs sysenter sysexit sysret test ud2 verr verw wait wbinvd wrmsr xacquire xadd xchg "
    "xlat "
    "xlatb xor xrelease zeroall zeroupper";

struct Family {
  std::string_view beginnings;
  std::string_view endings;  // "-" is the empty ending
};

constexpr auto families = std::to_array<Family>({
    {"j jn set setn cmov cmovn", "a ae b be c e g ge l le o p pe po s z"},
    {"cmps ins lods movs outs scas stos", "- b d q w"},
    {"loop loopd loopw rep", "- e ne nz z"},
    {"loope loopne loopnz loopz", "d w"},
    {"iret pop popa popf push pusha pushf", "- d df f q w"},
    {"if elseif", "- 1 2 b def dif difi e idn idni nb ndef"},
    {"mov", "d dqa dqu ddup dq2q nti ntdq ntdqa ntq q q2dq shdup sldup sx sxd zx"},
    {"add addsub and andn blend blendv comi div dp extract hadd hsub insert max min mov mova movh "
     "movhl movl movlh movmsk movnt movu mul or rcp round rsqrt shuf sqrt sub ucomi unpckh unpckl "
     "xor "
     "cmp cmpeq cmple cmplt cmpneq cmpnle cmpnlt cmpord cmpunord broadcast maskmov permil test",
     "pd ps sd ss"},
    {"f fi",
     "add addp com comp compp div divp divr divrp ld mul mulp st stp sttp sub subp subr subrp"},
    {"f fn",
     "clex disi eni init rstor rstord rstorw save saved savew stcw stenv stenvd stenvw stsw"},
    {"f",
     "2xm1 abs bld bstp chs comi comip cos decstp emms free freep incstp ld1 ldcw ldenv ldenvd "
     "ldenvw ldl2e ldl2t ldlg2 ldln2 ldpi ldz nop patan prem prem1 ptan rndint scale setpm sin "
     "sincos sqrt tst ucom ucomi ucomip ucomp ucompp wait xam xch xrstor xsave xtract yl2x yl2xp1"},
    {"fcmov fcmovn", "b be e u"},
    {"pabs padd padds paddus pavg pavgus pblend pblendv pcmpeq pcmpgt pextr phadd phadds phsub "
     "phsubs "
     "pinsr pmaxs pmaxu pmins pminu pmulh pmulhr pmulhrs pmulhu pmull pshuf pshufh pshufl psign "
     "psll "
     "psra psrl psub psubs psubus pswap pmul pmulu",
     "b d dq q w"},
    {"p",
     "alignr and andn cmpestri cmpestrm cmpistri cmpistrm f2id f2iw hminposuw i2fd i2fw maddubsw "
     "maddwd movmskb or sadbw test xor clmulqdq"},
    {"pf",
     "acc add cmpeq cmpge cmpgt max min mul nacc pnacc rcp rcpit1 rcpit2 rsqit1 rsqrt sub subr"},
    {"pmovsx pmovzx punpckh punpckl packss packus", "bd bq bw dq dw qdq wb wd wq"},
    {"prefetch", "- nta t0 t1 t2 w"},
    {"cvt cvtt",
     "dq2pd dq2ps pd2dq pd2pi pd2ps pi2pd pi2ps ps2dq ps2pd ps2pi sd2si sd2ss si2sd si2ss "
     "ss2sd ss2si"},
    {"maskmov", "dqu q"},
    {"mpsadb", "w"},
    {"broadcast extract insert perm2", "f128"},
    {"vm", "call clear launch load mcall ptrld ptrst read resume run save write xoff xon"},
    {"x", "getbv rstor save saveopt setbv"},
    {"ret", "d w"},
    {"inv", "ept lpga vpid"},
    {"clgi skinit stgi", "-"},
});

std::unordered_set<std::string> all_words() {
  std::unordered_set<std::string> words;
  for (const std::string_view word : split(plain_words, ' ')) words.emplace(word);
  for (const auto& [beginnings, endings] : families) {
    for (const std::string_view ending : split(endings, ' ')) {
      for (const std::string_view beginning : split(beginnings, ' ')) {
        words.insert(std::string(beginning).append(ending == "-" ? "" : ending));
      }
    }
  }
  return words;
}

// R8, R9D, XMM0, CR0, K1 and their like.
bool is_numbered_register(std::string_view word) {
  constexpr auto banks = std::to_array<std::string_view>(
      {"bnd", "cr", "dr", "k", "mm", "r", "segr", "st", "tmm", "tr", "xmm", "ymm", "zmm"});
  constexpr std::string_view digits = "0123456789";
  const std::size_t first = word.find_first_of(digits);
  if (first == std::string_view::npos ||
      std::find(banks.begin(), banks.end(), word.substr(0, first)) == banks.end()) {
    return false;
  }
  const std::string_view number = word.substr(first, word.find_last_of(digits) + 1 - first);
  if (word[0] == 'r' && number.size() == 1 && number < "8") return false;
  return number.size() <= 2 && word.size() - first - number.size() <= 1;
}

}  // namespace

bool is_reserved(std::string_view word) {
  static const std::unordered_set<std::string> words = all_words();
  constexpr std::size_t shortest_vector_instruction = 4;  // which AVX repeats with a V before it
  const bool is_nasm_macro = word.starts_with("__") && word.ends_with("__");
  return words.contains(std::string(word)) || is_numbered_register(word) || is_nasm_macro ||
         (word.starts_with('v') && word.size() >= shortest_vector_instruction &&
          words.contains(std::string(word.substr(1))));
}

}  // namespace tacit::x86
