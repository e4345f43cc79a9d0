"""Widespread given names. Forms of one name are written `a/b/c`."""

from okbgraph.nouns.words import group_of_stem

MALE_NAMES = group_of_stem("""
    aaron abdul abdullah abel abraham/abe adam adolf/adolph adrian ahmed/ahmad alan/allan/allen albert/al/bert alberto
    alejandro alessandro alexander/alex/alec/aleksandr alexei alfonso alfred/alf alfredo ali alvin amir amit anders
    andre andreas andrei/andrey andres andrew/andy/drew angelo angus anthony/tony antoine anton antonio
    archibald/archie arjun armando arne arnold arthur/art arturo barry bartholomew/bart benedict benjamin/ben/benny
    bernard/bernie bjorn bo boris bradley/brad brandon brendan brent brett brian/bryan bruce bruno byron caleb calvin
    cameron carl/karl carlo carlos cecil cedric cesar chad charles/charlie/chuck chester christian christoph
    christopher/chris clarence claude claudio clifford/cliff clint clive clyde cody colin conrad/konrad corey/cory
    craig curtis/curt cyril dale damian damon daniel/dan/danny darren darryl/daryl david/dave/davy dean dennis/denis
    derek/derrick desmond diego dieter dirk dmitri/dmitry dominic donald/don/donnie douglas/doug duane/dwayne duncan
    dustin dwight dylan earl edgar edmund eduardo edward/ed/eddie/ted/teddy/ned edwin eli elias elijah elliot/elliott
    elmer emil emile emilio emmanuel enrico enrique eric/erik/erich ernest/ernie ernesto ernst erwin ethan eugene/gene
    evan ezra fabio federico felipe felix ferdinand fernando finn floyd francesco francis/frank/frankie francisco
    franco francois franklin franz frederick/fred/freddie/frederic friedrich/fritz gabriel gareth gary/garry gavin
    geoffrey/geoff georg george gerald/gerry gerard gerhard gilbert giorgio giovanni giuseppe glenn/glen gordon graham
    gregory/greg guido guillermo gunnar gustav gustavo hamid hans harold/hal harvey hassan hector heinrich heinz
    helmut henri henrik henry/harry/hank herbert/herb herman/hermann hiroshi homer horace howard hubert hugh hugo
    hussein ian ibrahim igor ira irving isaac ismail ivan ivo jacob/jake/jakob jacques jaime james/jim/jimmy/jamie jan
    jared jason jasper javier jay jeffrey/jeff jens jeremiah jeremy jerome/jerry jesse joachim joao joel
    johan/johann/johannes john/johnny/jack jonas jonathan/jon jorge jose joseph/joe/joey/josef joshua/josh juan julian
    julio julius jurgen justin keith kenji kenneth/ken/kenny kevin khalid kirk klaus kofi kurt kwame kyle lance lars
    lawrence/larry/laurence leif leo leon leonard/len/lenny leonardo leopold leroy lester levi lewis/lew liam lionel
    lloyd lorenzo louis/lou luca lucas/lukas ludwig luigi luis luke magnus mahmoud malcolm manfred manuel marcel marco
    marcus/markus mario mark/marc martin/marty marvin mateo/matteo matthew/matt matthias maurice max/maximilian mehmet
    melvin/mel michael/mike/mick/mickey michel miguel mikhail milo milton mitchell/mitch
    mohammed/muhammad/mohamed/mohammad moses mustafa nathan/nathaniel/nate neil/neal nelson nicholas/nick/nicolas
    nigel nikolai nils noah noel norman olaf oleg oliver/ollie olivier omar oscar/oskar otto owen pablo paolo pascal
    patrick/pat/paddy paul paulo pavel pedro percy peter/pete philip/phil/phillip philippe pierre piet/pieter pietro
    piotr quentin rafael/raphael rahul raj rajesh ralph ramon randall/randy raul ravi raymond/ray reginald/reggie rene
    rex ricardo richard/dick/rick/ricky/rich robert/bob/bobby/rob/robbie roberto rodney/rod rodrigo roger roland rolf
    ronald/ron/ronnie rory ross roy ruben rudolf/rudolph/rudy rufus rupert russell/russ ryan salvador samuel/sam/sammy
    sanjay saul scott sean/shawn/shaun sebastian sergei/sergey sergio seth shane sidney/sid silas simon solomon
    spencer stanley/stan stefan stephen/steven/steve stuart/stewart sven takashi tariq terence/terry theodore/theo
    thomas/tom/tommy timothy/tim tobias/toby todd tomas travis trevor tristan troy tyler ulrich vernon
    victor/viktor/vic vijay vikram vincent/vince virgil vladimir wade walter/walt warren wayne werner wesley/wes
    wilfred wilhelm willem william/bill/billy/will/willie/willy winston wolfgang xavier yuri yusuf yves
    zachary/zach/zack
""")
FEMALE_NAMES = group_of_stem("""
    abigail/abby ada adele agatha agnes aisha alexandra alice alicia alison/allison alma amanda/mandy amber amelia
    amina amy ana andrea angela/angie anita ann/anne/annie anna annette antonia ashley astrid audrey ava barbara/barb
    beatrice bella bernadette bertha beverly bianca bonnie brenda bridget brittany camilla carla carmen carol/carole
    caroline/carolyn/carrie catherine/katherine/kate/katie/kathy/cathy/kathryn/kathleen cecilia celia charlotte cheryl
    chloe christine/christina/tina claire/clare clara claudia colleen constance/connie cora cynthia/cindy daisy dana
    daniela danielle daphne deborah/debbie/debra denise diana/diane dolores donna dora doris dorothy edith edna eileen
    elaine eleanor elena elisa eliza elizabeth/liz/beth/betty/betsy/elisabeth ella ellen elsa emily emma erica/erika
    erin esther ethel eva eve evelyn fatima fiona flora frances francesca freya frida gabriela gail gertrude gina
    gladys gloria grace greta gwen hannah/hanna harriet hazel heather heidi helen helena helga hilda hillary/hilary
    holly ida ines inga ingrid irene irina iris isabel/isabelle isabella ivy jacqueline/jackie jane janet janice
    jasmine jean jeanne jennifer/jenny/jen jessica/jess jill joan joanna/joanne johanna josephine joyce judith/judy
    julia julie juliet karen karin katrina kelly kimberly/kim kirsten kristen/kristin lara laura lauren leah
    leila/layla lena leslie lillian lily linda lindsay lisa lois lola lori lorraine louisa louise lucia lucy lydia
    lynn mabel madeleine mara marcia margaret/maggie/meg/peggy margot maria marian/marion marie marilyn marina
    marjorie marta martha mary/molly matilda maud maureen maya megan mei melanie melissa mia michelle mildred mina
    miranda miriam monica muriel nadia nancy naomi natalia natalie natasha nell nicole nina nora norma olga olivia
    pamela/pam patricia/patty/trish paula pauline penelope petra phoebe phyllis priscilla priya rachel rebecca/becky
    regina renee rita roberta robin rosa rose rosemary ruby ruth sabine sabrina sally samantha sandra/sandy sarah/sara
    sharon sheila shirley sigrid silvia/sylvia simone sonia/sonya sophia/sofia sophie stacy stella stephanie
    susan/sue/susie suzanne svetlana tamara tanya tara tatiana teresa/theresa tessa/tess tiffany tracy ursula valerie
    vanessa vera veronica victoria/vicky viola violet vivian wanda wendy yoko yolanda yuki yvonne zara zoe
""")
