import { redirect } from "next/navigation";

export default function LibraryPage(): never {
  redirect("/library/authors");
}
