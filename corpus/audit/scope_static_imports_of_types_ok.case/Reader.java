// A static import brings in member types, inherited ones too. One that names a field or method names no type.
import static java.util.Map.Entry;
import static shop.Catalogue.SIZE;
import static shop.Catalogue.count;
import static shop.Supplement.Page;
import static shop.Catalogue.*;
class Reader { Entry<Page, Section> bookmark; Season season; }
