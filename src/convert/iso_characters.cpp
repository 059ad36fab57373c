// The code points are those of the W3C's "XML Entity Definitions for Characters", and for names of
// 1986 that it lacks, those that DocBook XML gives them.
#include "convert/iso_characters.hpp"

#include "syntax/reference.hpp"

namespace dtdcheck::core {
namespace {

/// Those that character_named() does not know. A word is a character's names, joined by "=". Its
/// code comes before a ":", unless it follows that of the last word.
constexpr std::string_view kIsoNames =
    "21:excl 23:num dollar percnt 28:lpar rpar ast=midast plus comma 2E:period sol 3A:colon semi "
    "3D:equals 3F:quest commat 5B:lsqb bsol rsqb 5F:lowbar grave 7B:lcub verbar rcub 0A8:Dot=die "
    "0AF:strns 0BD:half 0C5:angst 100:Amacr amacr Abreve abreve Aogon aogon Cacute cacute Ccirc "
    "ccirc Cdot cdot Ccaron ccaron Dcaron dcaron Dstrok dstrok Emacr emacr 116:Edot edot Eogon "
    "eogon Ecaron ecaron Gcirc gcirc Gbreve gbreve Gdot gdot Gcedil 124:Hcirc hcirc Hstrok hstrok "
    "Itilde itilde Imacr imacr 12E:Iogon iogon Idot imath=inodot IJlig ijlig Jcirc jcirc Kcedil "
    "kcedil kgreen Lacute lacute Lcedil lcedil Lcaron lcaron Lmidot lmidot Lstrok lstrok Nacute "
    "nacute Ncedil ncedil Ncaron ncaron napos ENG eng Omacr omacr 150:Odblac odblac 154:Racute "
    "racute Rcedil rcedil Rcaron rcaron Sacute sacute Scirc scirc Scedil scedil 162:Tcedil tcedil "
    "Tcaron tcaron Tstrok tstrok Utilde utilde Umacr umacr Ubreve ubreve Uring uring Udblac "
    "udblac Uogon uogon Wcirc wcirc Ycirc ycirc Yuml Zacute zacute Zdot zdot Zcaron zcaron "
    "192:fnof 1B5:imped 1F5:gacute 237:jmath=jnodot 2C6:circ caron 2D8:breve dot ring ogon tilde "
    "dblac 386:Aacgr 388:Eacgr EEacgr Iacgr 38C:Oacgr 38E:Uacgr OHacgr idiagr Agr Bgr Ggr Dgr Egr "
    "Zgr EEgr THgr Igr Kgr Lgr Mgr Ngr Xgr Ogr Pgr Rgr 3A3:Sgr Tgr Ugr PHgr KHgr PSgr OHgr=ohm "
    "Idigr Udigr aacgr eacgr eeacgr iacgr udiagr agr bgr ggr dgr b.epsis=egr=epsi zgr eegr "
    "thetas=thgr igr kgr lgr mgr ngr xgr ogr pgr rgr sfgr=sigmav sgr tgr ugr=upsi "
    "b.phis=phgr=phis khgr psgr ohgr idigr udigr oacgr uacgr ohacgr 3D1:thetasym=thetav "
    "Upsi=upsih 3D5:phiv piv 3DC:Gammad gammad 3F0:kappav rhov 3F5:epsiv bepsi 401:IOcy DJcy GJcy "
    "Jukcy DScy Iukcy YIcy Jsercy LJcy NJcy TSHcy KJcy 40E:Ubrcy DZcy Acy Bcy Vcy Gcy Dcy IEcy "
    "ZHcy Zcy Icy Jcy Kcy Lcy Mcy Ncy Ocy Pcy Rcy Scy Tcy Ucy Fcy KHcy TScy CHcy SHcy SHCHcy "
    "HARDcy Ycy SOFTcy Ecy YUcy YAcy acy bcy vcy gcy dcy iecy zhcy zcy icy jcy kcy lcy mcy ncy "
    "ocy pcy rcy scy tcy ucy fcy khcy tscy chcy shcy shchcy hardcy ycy softcy ecy yucy yacy "
    "451:iocy djcy gjcy jukcy dscy iukcy yicy jsercy ljcy njcy tshcy kjcy 45E:ubrcy dzcy "
    "2004:emsp13=emsp3 emsp14=emsp4 2007:numsp puncsp 200A:hairsp 2010:dash=hyphen 2015:horbar "
    "Verbar 2019:rsquor lsquor 201D:rdquor ldquor 2025:nldr mldr 2031:pertenk vprime 2034:tprime "
    "bprime 203E:oline 2041:caret 2043:hybull frasl 204F:bsemi 2057:qprime 2102:Copf 2105:incare "
    "210A:gscr Hscr=hamilt Hfr Hopf 210F:planck=plank=plankv Iscr Ifr=image Lscr=lagran ell "
    "2115:Nopf numero copysr weierp Popf Qopf Rscr Rfr=real Ropf rx 2124:Zopf 2127:mho Zfr iiota "
    "212C:Bscr=bernou Cfr 212F:escr Escr Fscr 2133:Mscr=phmmat order=oscr alefsym=aleph beth "
    "gimel daleth 2153:frac13 frac23 frac15 frac25 frac35 frac45 frac16 frac56 frac18 frac38 "
    "frac58 frac78 2190:slarr 2192:srarr 2195:varr nwarr nearr drarr=searr dlarr=swarr nlarr "
    "nrarr 219D:rarrw Larr Uarr Rarr Darr larrtl rarrtl 21A6:map 21A9:larrhk rarrhk larrlp rarrlp "
    "harrw nharr 21B0:lsh rsh ldsh rdsh 21B5:crarr cularr curarr 21BA:olarr orarr lharu lhard "
    "uharr uharl rharu rhard dharr dharl rlarr=rlarr2 udarr lrarr=lrarr2 larr2=llarr uarr2=uuarr "
    "rarr2=rrarr darr2=ddarr lrhar=lrhar2 rlhar=rlhar2 nlArr nhArr nrArr lArr uArr rArr dArr "
    "hArr=iff vArr nwArr neArr seArr swArr lAarr rAarr 21DD:zigrarr 21F5:duarr 21FD:loarr roarr "
    "hoarr forall comp part exist nexist empty=emptyv 2207:nabla isin=isinv notin=notinva epsis "
    "ni=niv notni=notniva 220F:prod coprod=samalg 2213:mnplus plusdo 2216:setmn=ssetmn lowast "
    "compfn 221D:vprop 221F:ang90=angrt ang angmsd angsph mid=smid nmid=nsmid par=spar npar=nspar "
    "and or cap cup int Int tint conint Conint Cconint cwint cwconint awconint there4 becaus "
    "ratio Colon minusd 223A:mDDot homtht sim=thksim bsim ac=mstpos acd wreath nsim esim sime "
    "nsime cong simne ncong ap=thkap nap ape apid bcong 224E:bump bumpe esdot eDot efDot erDot "
    "colone ecolon ecir cire 2259:wedgeq veeeq 225C:trie 225F:equest 2262:nequiv 2266:lE gE lnE "
    "gnE Lt Gt twixt 226E:nlt ngt nle nge lsim gsim nlsim ngsim lg gl ntlg ntgl pr sc cupre=prcue "
    "sccue prsim scsim npr nsc sub sup nsub nsup sube supe nsube nsupe subne supne 228D:cupdot "
    "uplus sqsub sqsup sqsube sqsupe sqcap sqcup oplus ominus otimes osol odot ocir oast "
    "229D:odash plusb minusb timesb sdotb vdash dashv top bottom=perp 22A7:models vDash Vdash "
    "Vvdash VDash nvdash nvDash nVdash nVDash prurel 22B2:vltri vrtri ltrie rtrie origof imof "
    "mumap hercon intcal veebar 22BD:barvee angrtvb lrtri xwedge xvee xcap xcup diam sdot sstarf "
    "divonx bowtie ltimes rtimes lthree rthree bsime cuvee cuwed Sub Sup Cap Cup fork epar "
    "ldot=ltdot gsdot=gtdot Ll Gg leg gel 22DE:cuepr cuesc nprcue nsccue nsqsube nsqsupe "
    "22E6:lnsim gnsim prnsim scnsim nltri nrtri nltrie nrtrie vellip ctdot utdot dtdot disin "
    "isinsv isins isindot notinvc notinvb 22F9:isinE nisd xnis nis notnivc notnivb 2305:barwed "
    "Barwed 2308:lceil rceil lfloor rfloor drcrop dlcrop urcrop ulcrop bnot 2312:profline "
    "profsurf 2315:telrec target 231C:ulcorn urcorn dlcorn drcorn 2322:frown=sfrown smile=ssmile "
    "232D:cylcty profalar 2336:topbot 233D:ovbar 233F:solbar 237C:angzarr 23B0:lmoust rmoust "
    "23B4:tbrk bbrk bbrktbrk 23E2:trpezium 23E7:elinters 2423:blank 24C8:oS 2500:boxh 2502:boxv "
    "250C:boxdr 2510:boxdl 2514:boxur 2518:boxul 251C:boxvr 2524:boxvl 252C:boxhd 2534:boxhu "
    "253C:boxvh 2550:boxH boxV boxdR boxDr boxDR boxdL boxDl boxDL boxuR boxUr boxUR boxuL boxUl "
    "boxUL boxvR boxVr boxVR boxvL boxVl boxVL boxHd boxhD boxHD boxHu boxhU boxHU boxvH boxVh "
    "boxVH 2580:uhblk 2584:lhblk 2588:block 2591:blk14 blk12 blk34 25A1:squ=square "
    "25AA:squarf=squf 25AD:rect marker 25B1:fltns 25B3:xutri utrif utri 25B8:rtrif rtri "
    "25BD:xdtri dtrif dtri 25C2:ltrif ltri 25CA:loz cir 25EC:tridot 25EF:xcirc 25F8:ultri urtri "
    "lltri 2605:starf star 260E:phone 2640:female 2642:male 2660:spades 2663:clubs 2665:hearts "
    "diams 266A:sung 266D:flat natur sharp 2713:check 2717:ballot=cross 2720:malt 2736:sext "
    "2772:lbbrk rbbrk 27C8:bsolhsub suphsol 27E6:lobrk robrk lang rang Lang Rang loang roang "
    "27F5:xlarr xrarr xharr xlArr xrArr xhArr 27FC:xmap 27FF:dzigrarr 2902:nvlArr nvrArr nvHarr "
    "Map 290C:lbarr rbarr lBarr rBarr RBarr DDotrahd 2916:Rarrtl 2919:latail ratail lAtail rAtail "
    "larrfs rarrfs larrbfs rarrbfs 2923:nwarhk nearhk searhk swarhk nwnear nesear seswar swnwar "
    "2933:rarrc 2935:cudarrr ldca rdca cudarrl larrpl 293C:curarrm cularrp 2945:rarrpl "
    "2948:harrcir Uarrocir lurdshar ldrushar 2962:lHar uHar rHar dHar luruhar ldrdhar ruluhar "
    "rdldhar lharul llhard rharul lrhard udhar duhar 2971:erarr simrarr larrsim rarrsim rarrap "
    "ltlarr 2978:gtrarr subrarr 297B:suplarr lfisht rfisht ufisht dfisht 2985:lopar ropar "
    "298B:lbrke rbrke lbrkslu rbrksld lbrksld rbrkslu langd rangd lparlt rpargt gtlPar ltrPar "
    "299A:vzigzag 299C:vangrt angrtvbd 29A0:lpargt 29A4:ange range dwangle uwangle angmsdaa "
    "angmsdab angmsdac angmsdad angmsdae angmsdaf angmsdag angmsdah bemptyv demptyv cemptyv "
    "raemptyv laemptyv ohbar omid opar 29B9:operp 29BB:olcross odsold 29BE:olcir ofcir olt ogt "
    "cirscir cirE solb bsolb 29C9:boxbox 29CD:trisb rtriltri 29DC:iinfin infintie nvinfin "
    "29E3:eparsl smeparsl eqvparsl 29EB:lozf 29F6:dsol 2A00:xodot xoplus xotime 2A04:xuplus "
    "2A06:xsqcup 2A0C:qint fpartint 2A10:cirfnint awint rppolint scpolint npolint pointint "
    "quatint intlarhk 2A22:pluscir plusacir simplus plusdu plussim plustwo 2A29:mcomma minusdu "
    "2A2D:loplus roplus 2A30:timesd timesbar 2A33:smashp lotimes rotimes otimesas Otimes odiv "
    "triplus triminus tritime iprod 2A3F:amalg capdot 2A42:ncup ncap capand cupor cupcap capcup "
    "cupbrcap capbrcup cupcup capcap ccups ccaps 2A50:ccupssm 2A53:And Or andand oror orslope "
    "andslope 2A5A:andv orv andd ord 2A5F:wedbar 2A66:sdote 2A6A:simdot 2A6D:congdot easter "
    "apacir apE eplus pluse Esim Colone 2A77:eDDot equivDD ltcir gtcir ltquest gtquest les ges "
    "lesdot gesdot lesdoto gesdoto lesdotor gesdotol lap gap lne gne lnap gnap lEg gEl lsime "
    "gsime lsimg gsiml lgE glE lesges gesles els egs elsdot egsdot el eg 2A9D:siml simg simlE "
    "simgE 2AA4:glj gla ltcc gtcc lescc gescc smt lat smte late bumpE pre sce 2AB3:prE scE prnE "
    "scnE prap scap prnap scnap Pr Sc subdot supdot subplus supplus submult supmult subedot "
    "supedot subE supE subsim supsim 2ACB:subnE supnE 2ACF:csub csup csube csupe subsup supsub "
    "subsub supsup suphsub supdsub forkv topfork mlcp 2AE4:Dashv 2AE6:Vdashl Barv vBar vBarv "
    "2AEB:Vbar Not bNot rnmid cirmid midcir topcir nhpar parsim 2AFD:parsl 0FB00:fflig filig "
    "fllig ffilig ffllig 0FE68:sbsol 1D49C:Ascr 1D49E:Cscr Dscr 1D4A2:Gscr 1D4A5:Jscr Kscr "
    "1D4A9:Nscr Oscr Pscr Qscr 1D4AE:Sscr Tscr Uscr Vscr Wscr Xscr Yscr Zscr ascr bscr cscr dscr "
    "1D4BB:fscr 1D4BD:hscr iscr jscr kscr lscr mscr nscr 1D4C5:pscr qscr rscr sscr tscr uscr vscr "
    "wscr xscr yscr zscr 1D504:Afr Bfr 1D507:Dfr Efr Ffr Gfr 1D50D:Jfr Kfr Lfr Mfr Nfr Ofr Pfr "
    "Qfr 1D516:Sfr Tfr Ufr Vfr Wfr Xfr Yfr 1D51E:afr bfr cfr dfr efr ffr gfr hfr ifr jfr kfr lfr "
    "mfr nfr ofr pfr qfr rfr sfr tfr ufr vfr wfr xfr yfr zfr Aopf Bopf 1D53B:Dopf Eopf Fopf Gopf "
    "1D540:Iopf Jopf Kopf Lopf Mopf 1D546:Oopf 1D54A:Sopf Topf Uopf Vopf Wopf Xopf Yopf "
    "1D6AA:b.Gamma b.Delta 1D6AF:b.Theta 1D6B2:b.Lambda 1D6B5:b.Xi 1D6B7:b.Pi 1D6BA:b.Sigma "
    "1D6BC:b.Upsi b.Phi 1D6BF:b.Psi b.Omega 1D6C2:b.alpha b.beta b.gamma b.delta b.epsi b.zeta "
    "b.eta b.theta=b.thetas b.iota b.kappa b.lambda b.mu b.nu b.xi 1D6D1:b.pi b.rho b.sigmav "
    "b.sigma b.tau b.upsi b.phi b.chi b.psi b.omega 1D6DC:b.epsiv b.thetav b.kappav b.phiv b.rhov "
    "b.piv 1D7CA:b.Gammad b.gammad 20+20DB:tdot 20+20DC:DotDot 3C+20D2:nvlt 3D+20E5:bne "
    "3E+20D2:nvgt 66+6A:fjlig 219D+338:nrarrw 2202+338:npart 2220+20D2:nang 2229+0FE00:caps "
    "222A+0FE00:cups 223C+20D2:nvsim 223D+331:race 223E+333:acE 224B+338:napid 224D+20D2:nvap "
    "2250+338:nedot 2261+20E5:bnequiv 2264+20D2:nvle 2265+20D2:nvge 2266+338:nlE 2267+338:ngE "
    "2268+0FE00:lvnE 2269+0FE00:gvnE 226A+338:nLtv 226A+20D2:nLt 226B+338:nGtv 226B+20D2:nGt "
    "2282+20D2:vnsub 2283+20D2:vnsup 228A+0FE00:vsubne 228B+0FE00:vsupne 2293+0FE00:sqcaps "
    "2294+0FE00:sqcups 22B4+20D2:nvltrie 22B5+20D2:nvrtrie 22D8+338:nLl 22D9+338:nGg "
    "22DA+0FE00:lesg 22DB+0FE00:gesl 22F5+338:notindot 22F9+338:notinE 2933+338:nrarrc "
    "2A6D+338:ncongdot 2A70+338:napE 2A7D+338:nles 2A7E+338:nges 2AAC+0FE00:smtes "
    "2AAD+0FE00:lates 2AAF+338:npre 2AB0+338:nsce 2AC5+338:nsubE 2AC6+338:nsupE 2ACB+0FE00:vsubnE "
    "2ACC+0FE00:vsupnE 2AFD+20E5:nparsl ";

/// Removes and returns what comes before the first `sign`.
std::string_view take_until(char sign, std::string_view& text) {
  const std::string_view first = text.substr(0, text.find(sign));
  text.remove_prefix(std::min(text.size(), first.size() + 1));
  return first;
}

std::u32string codes_named(std::string_view name) {
  if (const std::optional<char32_t> code = character_named(name)) return {*code};
  std::u32string codes;
  for (std::string_view words = kIsoNames; !words.empty();) {
    std::string_view word = take_until(' ', words);
    if (is_digit(word.front())) {
      codes.clear();
      for (std::string_view numbers = take_until(':', word); !numbers.empty();)
        codes += read_code_point(take_until('+', numbers), true).code;
    } else {
      ++codes.front();
    }
    while (!word.empty()) {
      if (take_until('=', word) == name) return codes;
    }
  }
  return {};
}

}  // namespace

std::optional<std::string> characters_for_sdata(std::string_view text) {
  if (count_chars(text) == 1 && !is_ascii(text.front())) return std::string(text);
  if (!text.starts_with('[') || !text.ends_with(']')) return std::nullopt;
  std::string characters;
  for (const char32_t code : codes_named(trim(text.substr(1, text.size() - 2))))
    append_utf8(characters, code);
  return characters.empty() ? std::nullopt : std::optional(characters);
}

}  // namespace dtdcheck::core
