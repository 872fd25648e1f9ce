import { createRequire } from "node:module";

const words = (text: string) => text.trim().split(/\s+/);
const functionsOf = (holder: Record<string, unknown>) =>
  Object.getOwnPropertyNames(holder).filter((name) => typeof holder[name] === "function");

const mathjs = createRequire(__filename)("mathjs/lib/browser/math.js");

const LINEAR_ALGEBRA = words(`
  rot rotg rotm rotmg swap scal copy axpy dot dotu dotc nrm2 asum gemv gbmv hemv hbmv hpmv symv sbmv
  spmv trmv tbmv tpmv trsv tbsv tpsv ger geru gerc her hpr her2 syr spr syr2 gemm symm hemm syrk herk
  syr2k trmm trsm gesv gbsv gtsv posv ppsv pbsv getrf getri getrs gbtrf gttrf potrf pptrf pbtrf pttrf
  sytrf sptrf geqrf gerqf gelqf geqlf orgqr orgrq ormqr ormrq gesvd gesdd geev geevx syev syevd`);

/** The names that libraries of several kinds give to their functions. */
export const LIBRARIES = {
  mathjs: functionsOf(mathjs),
  Math: functionsOf(Math as never),
  blas: ["", "s", "d", "c", "z"].flatMap((type) => LINEAR_ALGEBRA.map((name) => type + name)),
  numerics: words(`
    arcsin arcsinh arccos arccosh arccot arccoth arccsc arccsch arcsec arcsech sinc sind cosd tand
    besseli besselj besselk bessely gammainc gammaincc erf erfc erfcx erfinv erfcinv normcdf normpdf
    eig eigs eigh eigvals eigvalsh fft ifft rfft irfft fft2 fftn dct idct dst lerp nlerp slerp ref rref
    argmin argmax nanmin nanmax cummin cummax polyval polyder polyfit bitand bitor bitxor bitnand root
    rotateXY rotateYX eulerXYZ eulerXZY mat23 mat32 reflect refract commute compute revolve scale scalar`),
  collections: words(`
    chunk compact concat difference drop dropRight fill filter find findLast first flat flatten form
    from head includes inset insert invert invoke join key keys last map mapKeys merge omit omitBy pad
    padEnd pick pull pullAt reduce reject remove rest reverse sample select set get size slice splice
    some sort sortBy split tail take tap thru times trim union uniq unique unset unzip value values zip`),
  compiler: words(`
    parse parser sparse lex lexer emit omit eval evaluate evaluated infer check compile compiler lower
    power lift fold unfold bind find kind resolve define refine derive drive deduce expand expend visit
    visitor walk print point load store score clone close match patch stat state start type typeOf
    typeof_ encode decode cast case_ trail trial shl shr sar rol ror orr add addi addu mul mull div`),
};
